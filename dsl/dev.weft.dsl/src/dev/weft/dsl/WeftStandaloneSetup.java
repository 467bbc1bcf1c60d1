package dev.weft.dsl;

import com.google.inject.Injector;
import dev.weft.dsl.save.ModelFile;
import dev.weft.model.syntax.WeftPackage;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;

/** Sets the language up without Eclipse's registries. */
public class WeftStandaloneSetup extends WeftStandaloneSetupGenerated {
    @Override
    public Injector createInjectorAndDoEMFRegistration() {
        EPackage.Registry.INSTANCE.put(WeftPackage.eNS_URI, WeftPackage.eINSTANCE);
        return super.createInjectorAndDoEMFRegistration();
    }

    /** A factory that a plug-in has registered stays. */
    @Override
    public void register(Injector injector) {
        Resource.Factory factory = ModelFile::new;
        Resource.Factory.Registry.INSTANCE.getExtensionToFactoryMap().putIfAbsent("weft", factory);
    }
}
