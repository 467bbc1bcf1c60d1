package dev.weft.dsl.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import dev.weft.dsl.WeftRuntimeModule;
import dev.weft.dsl.WeftStandaloneSetup;
import org.eclipse.xtext.util.Modules2;

/** Sets up the language together with its editing services. */
public class WeftIdeSetup extends WeftStandaloneSetup {
    @Override
    public Injector createInjector() {
        return Guice.createInjector(Modules2.mixin(new WeftRuntimeModule(), new WeftIdeModule()));
    }
}
