package dev.weft.dsl.parse;

import dev.weft.engine.Language;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The libraries of the families, each parsed once. Requests on all threads share them, and only read. */
final class Libraries {
    private static final Map<Key, Model> PARSED = new ConcurrentHashMap<>();

    private record Key(String family, String text) {}

    private Libraries() {}

    static Model of(String family, URL file, Parser parser) {
        try (InputStream in = file.openStream()) {
            return PARSED.computeIfAbsent(
                    new Key(family, new String(in.readAllBytes(), StandardCharsets.UTF_8)),
                    key -> settled(parser.parse(Language.LIBRARY_PREFIX + family, key.text(), 0)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** EMF and Xtext make lists and tables of lines at their first use. After this, reading writes nothing. */
    private static Model settled(Model model) {
        EcoreUtil.<EObject>getAllContents(List.of(model))
                .forEachRemaining(
                        object -> object.eClass().getEAllStructuralFeatures().forEach(object::eGet));
        Sources.span(model);
        return model;
    }
}
