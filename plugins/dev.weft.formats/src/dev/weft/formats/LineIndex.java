package dev.weft.formats;

import dev.weft.engine.format.text.SourceText;
import dev.weft.model.source.Location;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns offsets into locations, for readers that need one for everything they read. */
public final class LineIndex {
    private final String file;
    private final int[] lineStarts;

    public LineIndex(SourceText source) {
        String text = source.text();
        this.file = source.file();
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
                .toArray();
    }

    public Location locate(int start, int end) {
        int found = Arrays.binarySearch(lineStarts, start);
        int line = found >= 0 ? found : -found - 2;
        return new Location(file, line + 1, start - lineStarts[line] + 1, end - start);
    }
}
