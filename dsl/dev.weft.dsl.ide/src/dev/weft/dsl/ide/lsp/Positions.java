package dev.weft.dsl.ide.lsp;

import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.text.Lines;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Converts between offsets in a text and the protocol's lines and characters. */
final class Positions {
    private final String text;
    private final int[] lineStarts;

    Positions(String text) {
        this.text = text;
        lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
                .toArray();
    }

    /** As the protocol asks, a position past the end of its line means that end. */
    int offset(Position position) {
        if (position.getLine() >= lineStarts.length) {
            return text.length();
        }
        int start = lineStarts[Math.max(0, position.getLine())];
        return start + Math.max(0, Math.min(position.getCharacter(), Lines.endOfLine(text, start) - start));
    }

    Span span(Range range) {
        int start = offset(range.getStart());
        return new Span(start, Math.max(start, offset(range.getEnd())));
    }

    Position position(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        int line = found >= 0 ? found : -found - 2;
        return new Position(line, offset - lineStarts[line]);
    }

    Range range(Span span) {
        return new Range(position(span.start()), position(span.end()));
    }
}
