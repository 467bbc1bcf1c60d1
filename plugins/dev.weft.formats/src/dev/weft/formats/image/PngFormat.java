package dev.weft.formats.image;

import dev.weft.engine.format.DataFormat;
import dev.weft.engine.format.NumberTable;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads a PNG image's raw samples. It goes to the raster, since Java's colour models would apply gamma. */
public final class PngFormat implements DataFormat {
    @Override
    public List<String> extensions() {
        return List.of("png");
    }

    @Override
    public NumberTable read(Path file, List<Integer> wanted) throws IOException {
        Location location = Location.startOf(file.toString());
        PngChunks chunks = new PngChunks(ImageLimits.readBytes(file), location);
        Raster raster = decode(chunks, location);
        return ImageTable.of(chunks.isIndexed() ? indexed(raster, chunks, location) : direct(raster), location, wanted);
    }

    private static Raster decode(PngChunks chunks, Location location) {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        try (ImageInputStream input = new MemoryCacheImageInputStream(chunks.essentials())) {
            reader.setInput(input, true, true);
            return reader.read(0).getRaster();
        } catch (IOException e) {
            // ImageIO wraps whatever goes wrong, even a full heap.
            throw new ModelException(
                    location,
                    e.getCause() instanceof OutOfMemoryError
                            ? "there is not enough memory for this image"
                            : "the PNG image is damaged: its pixels cannot be decoded");
        } finally {
            reader.dispose();
        }
    }

    /** The bands are grey or red, green and blue, and then perhaps alpha. */
    private static Image direct(Raster raster) {
        int bands = raster.getNumBands();
        boolean grey = bands < 3;
        boolean hasAlpha = bands % 2 == 0;
        int opaque = (1 << raster.getSampleModel().getSampleSize(0)) - 1;
        return new Image(
                raster.getWidth(), raster.getHeight(), grey ? 1 : bands, opaque, opaque < 0xFF, (x, y, channel) -> {
                    if (channel == Image.ALPHA) {
                        return hasAlpha ? raster.getSample(x, y, bands - 1) : opaque;
                    }
                    return raster.getSample(x, y, grey ? 0 : channel);
                });
    }

    private static Image indexed(Raster raster, PngChunks chunks, Location location) {
        for (int y = 0; y < raster.getHeight(); y++) {
            for (int x = 0; x < raster.getWidth(); x++) {
                if (raster.getSample(x, y, 0) >= chunks.paletteSize()) {
                    throw new ModelException(
                            location,
                            "the PNG image is damaged: the pixel in row " + y + ", column " + x
                                    + " is not in its palette");
                }
            }
        }
        return new Image(
                raster.getWidth(),
                raster.getHeight(),
                chunks.hasTransparency() ? 4 : 3,
                0xFF,
                false,
                (x, y, channel) -> chunks.paletteSample(raster.getSample(x, y, 0), channel));
    }
}
