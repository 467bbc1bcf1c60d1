package dev.weft.dsl.ide.text;

import dev.weft.dsl.ide.Span;
import dev.weft.model.source.Location;

/** Lines and offsets. */
public final class Lines {
    private Lines() {}

    public static int startOfLine(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    /** Before its delimiter. */
    public static int endOfLine(String text, int offset) {
        int end = offset;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    /** The white space that starts the line of an offset. */
    public static String indentAt(String text, int offset) {
        int start = startOfLine(text, offset);
        int end = start;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return text.substring(start, end);
    }

    public static int breaks(String text, int start, int end) {
        int count = 0;
        for (int i = start; i < end; i++) {
            count += text.charAt(i) == '\n' ? 1 : 0;
        }
        return count;
    }

    public static String delimiter(String text) {
        return text.contains("\r\n") ? "\r\n" : "\n";
    }

    public static Span spanOf(String text, Location location) {
        int lineStart = 0;
        for (int line = 1; line < location.line() && text.indexOf('\n', lineStart) >= 0; line++) {
            lineStart = text.indexOf('\n', lineStart) + 1;
        }
        int start = Math.min(text.length(), lineStart + location.column() - 1);
        return new Span(start, Math.min(text.length(), start + location.length()));
    }
}
