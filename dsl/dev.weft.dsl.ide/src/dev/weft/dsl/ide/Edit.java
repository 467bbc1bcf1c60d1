package dev.weft.dsl.ide;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Replaces a stretch of a file. The edits of one change never overlap, and all refer to the text before it. */
public record Edit(Path file, Span span, String text) {
    /** The text of one file after its edits. */
    public static String apply(String original, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int position = 0;
        for (Edit edit : edits.stream()
                .sorted(Comparator.comparingInt(each -> each.span().start()))
                .toList()) {
            result.append(original, position, edit.span().start()).append(edit.text());
            position = edit.span().end();
        }
        return result.append(original, position, original.length()).toString();
    }
}
