package dev.weft.riscv.asm;

import dev.weft.model.source.Location;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Assembly text, and where it stands in a file. */
public final class Source {
    private final String text;
    private final Location start;
    private final int literalLength;
    private final int[] lineStarts;

    /**
     * @param start the place of the first character
     * @param literalLength how much of the text stands there; what was joined to it has no place of its own
     */
    public Source(String text, Location start, int literalLength) {
        this.text = text;
        this.start = start;
        this.literalLength = literalLength;
        lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
                .toArray();
    }

    /** All of a file. */
    public Source(String text, String file) {
        this(text, Location.startOf(file), text.length());
    }

    String text() {
        return text;
    }

    Location start() {
        return start;
    }

    Location locate(int offset, int length) {
        if (offset > literalLength) {
            return start;
        }
        int found = Arrays.binarySearch(lineStarts, offset);
        int line = found >= 0 ? found : -found - 2;
        int column = offset - lineStarts[line] + (line == 0 ? start.column() : 1);
        return new Location(start.file(), start.line() + line, column, length);
    }
}
