package dev.weft.formats.image;

import dev.weft.engine.format.DataFormat;
import dev.weft.engine.format.NumberTable;
import dev.weft.engine.format.text.SourceText;
import dev.weft.model.source.Location;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Reads the grey levels of a Netpbm grey map, plain (P2) or binary (P5), without scaling them. */
public final class PgmFormat implements DataFormat {
    @Override
    public List<String> extensions() {
        return List.of("pgm");
    }

    @Override
    public NumberTable read(Path file, List<Integer> wanted) throws IOException {
        // In Latin-1 each character is one byte, so one reader serves both forms.
        String bytes = new String(ImageLimits.readBytes(file), StandardCharsets.ISO_8859_1);
        boolean binary = bytes.startsWith("P5");
        String text = binary || bytes.startsWith("P6") ? bytes : TextFiles.read(file);
        Image image = new PgmReader(new SourceText(file.toString(), text), binary).read();
        return ImageTable.of(image, Location.startOf(file.toString()), wanted);
    }
}
