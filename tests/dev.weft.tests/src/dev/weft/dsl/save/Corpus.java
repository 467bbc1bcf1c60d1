package dev.weft.dsl.save;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.Workspace;
import dev.weft.model.syntax.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;

/** The Weft texts of the repository, and loading and saving in memory. */
final class Corpus {
    private static final Pattern TEXT_BLOCK = Pattern.compile("\"\"\"\n(.*?)(?<!\\\\)\"\"\"", Pattern.DOTALL);

    /** Every {@code .weft} file and every text block of a test, whether or not it parses. */
    static final List<String> TEXTS = texts();

    private Corpus() {}

    private static List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (String folder : List.of("examples", "plugins", "releng", "tests")) {
            try (Stream<Path> files = Files.walk(Workspace.ROOT.resolve(folder))) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    String name = Workspace.ROOT.relativize(file).toString();
                    if (name.endsWith(".weft") && !name.contains("/target/")) {
                        texts.add(Files.readString(file));
                    } else if (name.endsWith("Test.java")) {
                        TEXT_BLOCK
                                .matcher(Files.readString(file))
                                .results()
                                .forEach(block ->
                                        texts.add(block.group(1).stripIndent().translateEscapes()));
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return texts;
    }

    static ModelFile load(String text) throws IOException {
        return load(text.getBytes(UTF_8));
    }

    static ModelFile load(byte[] bytes) throws IOException {
        ModelFile file = new ModelFile(URI.createURI("memory:/a.weft"));
        file.load(new ByteArrayInputStream(bytes), null);
        return file;
    }

    static Model model(ModelFile file) {
        return (Model) file.getContents().get(0);
    }

    static byte[] savedBytes(ModelFile file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        file.save(bytes, null);
        return bytes.toByteArray();
    }

    static String saved(ModelFile file) throws IOException {
        return new String(savedBytes(file), UTF_8);
    }
}
