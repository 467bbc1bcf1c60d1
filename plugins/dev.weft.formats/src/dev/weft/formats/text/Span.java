package dev.weft.formats.text;

import dev.weft.formats.SourceText;
import dev.weft.model.source.ModelException;

/** A stretch of a file's text: a row or a cell. */
record Span(SourceText source, int start, int end) {
    String text() {
        return source.text().substring(start, end);
    }

    boolean isEmpty() {
        return start == end;
    }

    char charAt(int offset) {
        return source.text().charAt(offset);
    }

    Span part(int from, int to) {
        return new Span(source, from, to);
    }

    Span trimmed() {
        int from = start;
        int to = end;
        while (from < to && isBlank(charAt(from))) {
            from++;
        }
        while (from < to && isBlank(charAt(to - 1))) {
            to--;
        }
        return part(from, to);
    }

    /** The content of a cell, without its quotes and the blanks around it. */
    Span unquoted() {
        Span cell = trimmed();
        boolean quoted = cell.end - cell.start >= 2
                && "\"'".indexOf(charAt(cell.start)) >= 0
                && charAt(cell.end - 1) == charAt(cell.start);
        return quoted ? part(cell.start + 1, cell.end - 1).trimmed() : cell;
    }

    ModelException fault(String message) {
        return source.fault(start, end, message);
    }

    static boolean isBlank(char c) {
        return c <= ' ' || c >= 0x80 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF');
    }
}
