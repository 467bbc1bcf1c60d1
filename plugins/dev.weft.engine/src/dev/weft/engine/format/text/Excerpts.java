package dev.weft.engine.format.text;

/** Pieces of a user's file, made fit for a message of one line. */
public final class Excerpts {
    private static final int MAX_LENGTH = 60;

    private Excerpts() {}

    public static String shorten(String text) {
        String start = text.length() <= MAX_LENGTH ? text : text.substring(0, MAX_LENGTH) + "...";
        return start.replaceAll("\\p{Cc}", " ");
    }

    public static String quote(String text) {
        return "`" + shorten(text) + "`";
    }
}
