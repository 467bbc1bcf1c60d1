package dev.weft.dsl.ide;

/** A stretch of a text, in UTF-16 units from its start. The end is not part of it. */
public record Span(int start, int end) {
    public int length() {
        return end - start;
    }

    /** A caret at either edge counts as inside. */
    public boolean touches(int offset) {
        return start <= offset && offset <= end;
    }

    public String of(String text) {
        return text.substring(start, end);
    }
}
