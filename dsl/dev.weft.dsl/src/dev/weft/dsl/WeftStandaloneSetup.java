package dev.weft.dsl;

import com.google.inject.Injector;
import dev.weft.model.syntax.WeftPackage;
import org.eclipse.emf.ecore.EPackage;

/** Sets the language up without Eclipse's registries. */
public class WeftStandaloneSetup extends WeftStandaloneSetupGenerated {
    @Override
    public Injector createInjectorAndDoEMFRegistration() {
        EPackage.Registry.INSTANCE.put(WeftPackage.eNS_URI, WeftPackage.eINSTANCE);
        return super.createInjectorAndDoEMFRegistration();
    }
}
