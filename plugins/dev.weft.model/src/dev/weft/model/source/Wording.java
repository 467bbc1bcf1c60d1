package dev.weft.model.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The pieces that messages are made of. */
public final class Wording {
    private static final int LISTED_CHOICES = 12;
    private static final int LONGEST_COMPARED_NAME = 200;

    private Wording() {}

    public static String quote(Object text) {
        return "`" + text + "`";
    }

    /** "1 value", "2 values". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The end of a message about an unknown name: the closest known one, or else a short list of them all. */
    public static String hint(String name, Collection<String> known) {
        String close = didYouMean(name, known);
        if (!close.isEmpty() || known.isEmpty() || known.size() > LISTED_CHOICES) {
            return close;
        }
        return "; choose from " + known.stream().map(Wording::quote).collect(Collectors.joining(", "));
    }

    /** The end of a message about an unknown name: the closest known one, or nothing. */
    public static String didYouMean(String name, Collection<String> known) {
        return closest(name, known)
                .map(best -> "; did you mean " + quote(best) + "?")
                .orElse("");
    }

    /** The known name that a few slips of the finger would turn into the given one. */
    public static Optional<String> closest(String name, Collection<String> known) {
        if (name.length() > LONGEST_COMPARED_NAME) {
            return Optional.empty();
        }
        int tolerance = name.length() < 2 ? 0 : Math.max(1, Math.min(3, name.length() / 3));
        return known.stream()
                .filter(other -> !other.equals(name) && Math.abs(other.length() - name.length()) <= tolerance)
                .filter(other -> distance(name, other) <= tolerance)
                .min(Comparator.comparingInt(other -> distance(name, other)));
    }

    /** The edit distance without regard to case, where swapping two neighbours is one edit. */
    private static int distance(String first, String second) {
        char[] a = first.toLowerCase(Locale.ROOT).toCharArray();
        char[] b = second.toLowerCase(Locale.ROOT).toCharArray();
        int[][] edits = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length][b.length];
    }

    /** Why a file could not be read or written, without the name of a Java class. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "access is denied";
        }
        if (failure instanceof java.nio.file.FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason =
                failure instanceof java.nio.file.FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? "the system refused" : reason.toLowerCase(Locale.ROOT);
    }
}
