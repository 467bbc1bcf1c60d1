package dev.weft.engine.format;

import dev.weft.engine.Language;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Writes other tools' names as Weft text. */
public final class Spelling {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z_]\\w*+");

    private Spelling() {}

    public static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\t", "\\t")
                + '"';
    }

    /** A name as it is, in quotes if it needs them. */
    public static String quotedIfNeeded(String name) {
        return isPlain(name) ? name : quoted(name);
    }

    /** The nearest name that needs no quotes, for where the language allows none. */
    public static String plain(String name) {
        String letters = name.replaceAll("\\W+", "_");
        return isPlain(letters) ? letters : "_" + letters;
    }

    /** A file's name without its ending. */
    public static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static boolean isPlain(String name) {
        return PLAIN.matcher(name).matches() && !Language.RESERVED.contains(name);
    }
}
