package dev.weft.dsl;

import com.google.inject.Injector;
import dev.weft.dsl.parse.ModelLoader;
import dev.weft.dsl.parse.Parser;
import dev.weft.dsl.parse.WeftResource;
import dev.weft.engine.Language;
import java.net.URL;
import java.util.Map;

/** The language, for the flow: {@code new Flow(new WeftLanguage(), extensions)}. */
public final class WeftLanguage implements Language {
    /** Xtext takes a while to start, so it starts once and only when it is needed. */
    private static final class Started {
        static final Injector INJECTOR = new WeftStandaloneSetup().createInjectorAndDoEMFRegistration();
    }

    public static Injector injector() {
        return Started.INJECTOR;
    }

    @Override
    public Loader newLoader(Map<String, URL> libraries, TextReader reader, Translator translator) {
        return new ModelLoader(new Parser(injector().getProvider(WeftResource.class)), libraries, reader, translator);
    }
}
