package dev.weft.engine.format.text;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The lines from an offset on that hold more than blanks, separators and a comment, each without its comment. */
public record Rows(SourceText source, int start) implements Iterable<Span> {
    /** A spreadsheet's failed cells start like comments, but must not vanish like them. */
    private static final List<String> FAILED_CELLS =
            List.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!");

    @Override
    public Iterator<Span> iterator() {
        return new Iterator<>() {
            private Span ahead = rowFrom(start);

            @Override
            public boolean hasNext() {
                return !ahead.isEmpty();
            }

            @Override
            public Span next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                Span row = ahead;
                ahead = rowFrom(lineEnd(row.end()) + 1);
                return row;
            }
        };
    }

    /** The span is empty if no row is left. */
    private Span rowFrom(int offset) {
        String text = source.text();
        for (int lineStart = offset; lineStart < text.length(); lineStart = lineEnd(lineStart) + 1) {
            boolean hasContent = false;
            boolean quoted = false;
            int end = lineStart;
            for (; end < text.length() && text.charAt(end) != '\n'; end++) {
                char c = text.charAt(end);
                quoted ^= c == '"';
                if (c == '#' && !(quoted && hasContent) && !isFailedCell(end)) {
                    break;
                }
                hasContent = hasContent || !Span.isBlank(c) && ",;|\"".indexOf(c) < 0;
            }
            if (hasContent) {
                return new Span(source, lineStart, end);
            }
        }
        return new Span(source, text.length(), text.length());
    }

    private boolean isFailedCell(int offset) {
        return FAILED_CELLS.stream().anyMatch(cell -> source.text().startsWith(cell, offset));
    }

    private int lineEnd(int offset) {
        int end = source.text().indexOf('\n', offset);
        return end < 0 ? source.text().length() : end;
    }
}
