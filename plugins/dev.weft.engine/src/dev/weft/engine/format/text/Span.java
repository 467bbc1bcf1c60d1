package dev.weft.engine.format.text;

import dev.weft.model.source.ModelException;

/** A stretch of a file's text: a row or a cell. */
public record Span(SourceText source, int start, int end) {
    public String text() {
        return source.text().substring(start, end);
    }

    public boolean isEmpty() {
        return start == end;
    }

    public char charAt(int offset) {
        return source.text().charAt(offset);
    }

    public Span part(int from, int to) {
        return new Span(source, from, to);
    }

    public Span trimmed() {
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
    public Span unquoted() {
        Span cell = trimmed();
        boolean quoted = cell.end - cell.start >= 2
                && "\"'".indexOf(charAt(cell.start)) >= 0
                && charAt(cell.end - 1) == charAt(cell.start);
        return quoted ? part(cell.start + 1, cell.end - 1).trimmed() : cell;
    }

    public ModelException fault(String message) {
        return source.fault(start, end, message);
    }

    public static boolean isBlank(char c) {
        return c <= ' ' || c >= 0x80 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF');
    }
}
