package dev.weft.builder;

/** Characters of a file as an editor counts them: CRLF is two and a byte-order mark none. It may be empty. */
record Span(int line, int start, int end) {
    /** A point grows to its word, since an editor cannot underline nothing. */
    static Span of(String text, int line, int column, int length) {
        int lineStart = 0;
        for (int i = 1; i < line; i++) {
            lineStart = text.indexOf('\n', lineStart) + 1;
            if (lineStart == 0) {
                return new Span(line, 0, 0);
            }
        }
        int start = Math.min(lineStart + Math.max(0, column - 1), text.length());
        if (length > 0 && start < text.length()) {
            return new Span(line, start, Math.min(start + length, text.length()));
        }
        if (start == text.length() || text.charAt(start) == '\r' || text.charAt(start) == '\n') {
            return new Span(line, Math.max(lineStart, start - 1), start);
        }
        int end = start;
        while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
            end++;
        }
        return new Span(line, start, Math.max(end, start + 1));
    }

    static Span between(String text, int start, int end) {
        return new Span(
                1 + (int) text.chars().limit(start).filter(c -> c == '\n').count(), start, end);
    }
}
