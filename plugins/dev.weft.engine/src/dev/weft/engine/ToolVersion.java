package dev.weft.engine;

import dev.weft.engine.study.Digest;
import dev.weft.kernel.run.Interpreter;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Tells builds of Weft apart by their code, since a checkout changes far more often than its version number. */
final class ToolVersion {
    private ToolVersion() {}

    static String of(Language language, Extensions extensions) {
        Stream<Class<?>> plugIns = Stream.of(
                        extensions.families(),
                        extensions.graphFormats(),
                        extensions.sourceFormats(),
                        extensions.dataFormats())
                .flatMap(List::stream)
                .map(Object::getClass);
        Stream<Class<?>> libraries = extensions.families().stream().flatMap(family -> family.dependencies().stream());
        Digest digest = new Digest();
        Stream.concat(
                        Stream.of(Value.class, Interpreter.class, Flow.class, language.getClass()),
                        Stream.concat(plugIns, libraries))
                .sorted(Comparator.comparing(Class::getName))
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .map(URL::toString)
                .distinct()
                .forEach(place -> add(place, digest));
        return digest.finish();
    }

    private static void add(String place, Digest digest) {
        try {
            // OSGi leaves the spaces in such an address as they are.
            Path code = Path.of(java.net.URI.create(place.replace(" ", "%20")));
            if (Files.isDirectory(code)) {
                try (Stream<Path> files = Files.walk(code)) {
                    files.filter(Files::isRegularFile).sorted().forEach(digest::addContents);
                }
                return;
            }
            try (ZipFile jar = new ZipFile(code.toFile())) {
                // The manifest has the time of the build in it.
                jar.stream()
                        .filter(entry -> !entry.getName().startsWith("META-INF/"))
                        .sorted(Comparator.comparing(ZipEntry::getName))
                        .forEach(entry -> digest.add(entry.getName()).add(entry.getCrc()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
