package dev.weft.formats.c.clang;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Parses files with clang. It expands a file first and parses the result, because the tree omits the first extent of a
 * parameter and the kind of a pragma, and these can then be read from text that holds no macros.
 */
public final class Syntax {
    private static final int MAX_EXPANDED_BYTES = 16 << 20;

    private final Clang clang;

    /** An editor asks for one file again and again. */
    private volatile Recent recent;

    private record Recent(List<String> key, Tree tree) {}

    /**
     * A parsed file.
     *
     * @param headers the files that it includes, without the system's
     */
    public record Tree(Node root, List<Path> headers) {}

    public Syntax(Clang clang) {
        this.clang = clang;
    }

    /** Throws a {@link ModelException} with clang's errors. */
    public Tree parse(Path file) throws IOException {
        boolean plain = file.toString().toLowerCase(Locale.ROOT).endsWith(".c");
        List<String> flags = List.of("-x", plain ? "c" : "c++", "-I.", "-DNDEBUG");
        String source = TextFiles.read(file);
        byte[] bytes = source.getBytes(StandardCharsets.UTF_8);
        String output = clang.run(file, with(flags, "-E", "-dD"), bytes, in -> {
            byte[] expanded = in.readNBytes(MAX_EXPANDED_BYTES);
            if (in.read() >= 0) {
                throw Clang.tooLarge(Location.startOf(file.toString()));
            }
            return new String(expanded, StandardCharsets.ISO_8859_1);
        });
        List<String> key = List.of(file.toString(), source, output);
        Recent known = recent;
        if (known != null && known.key().equals(key)) {
            return known.tree();
        }
        Preprocessed expanded = new Preprocessed(file, source, output);
        List<String> dump =
                List.of("-x", plain ? "cpp-output" : "c++-cpp-output", "-fsyntax-only", "-Xclang", "-ast-dump=json");
        try {
            Node root = clang.run(file, dump, expanded.bytes(), in -> TreeReader.read(expanded, in));
            Tree tree = new Tree(root, expanded.headers());
            recent = new Recent(key, tree);
            return tree;
        } catch (ModelException e) {
            // The file as it was written gives the same errors, with exact columns.
            clang.run(file, with(flags, "-fsyntax-only"), bytes, InputStream::readAllBytes);
            throw e;
        }
    }

    private static List<String> with(List<String> flags, String... more) {
        return Stream.concat(flags.stream(), Stream.of(more)).toList();
    }
}
