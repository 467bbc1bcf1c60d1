package dev.weft.engine.format.text;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;

/** A file's text. Readers of large files keep offsets into it, and work out lines only for a message. */
public record SourceText(String file, String text) {
    public Location locate(int start, int end) {
        int line = 1;
        int lineStart = 0;
        for (int i = text.indexOf('\n'); i >= 0 && i < start; i = text.indexOf('\n', i + 1)) {
            line++;
            lineStart = i + 1;
        }
        return new Location(file, line, start - lineStart + 1, end - start);
    }

    public ModelException fault(int start, int end, String message) {
        return new ModelException(locate(start, end), message);
    }
}
