package dev.weft.engine.image;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** An image ready to be shown, in colours of the form {@code 0xRRGGBB}. */
public final class Pixels {
    /** A view or a report shrinks a larger image, which would hold up the one and bloat the other. */
    public static final int PREVIEW_SIDE = 640;

    static final int WHITE = 0xFF;
    static final int GREY_STEP = 0x010101;

    private final int width;
    private final int height;
    private final int[] colours;

    private Pixels(int width, int height) {
        this.width = width;
        this.height = height;
        colours = new int[width * height];
    }

    /** Shrinks by a whole factor. The greatest colour of a block stands for it if peaks are kept, else its first. */
    static Pixels of(Layout layout, int longestSide, boolean keepsPeaks, IntUnaryOperator colourOfPixel) {
        int step = (Math.max(layout.width(), layout.height()) - 1) / longestSide + 1;
        Pixels image = new Pixels((layout.width() - 1) / step + 1, (layout.height() - 1) / step + 1);
        int stride = keepsPeaks ? 1 : step;
        for (int y = 0; y < layout.height(); y += stride) {
            for (int x = 0; x < layout.width(); x += stride) {
                int at = y / step * image.width + x / step;
                image.colours[at] = Math.max(image.colours[at], colourOfPixel.applyAsInt(y * layout.width() + x));
            }
        }
        return image;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int colour(int x, int y) {
        return colours[y * width + x];
    }

    public byte[] png() {
        boolean isGrey = Arrays.stream(colours).allMatch(colour -> colour == (colour & WHITE) * GREY_STEP);
        BufferedImage image =
                new BufferedImage(width, height, isGrey ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_INT_RGB);
        // Through the raster, since the colour model would apply gamma.
        if (isGrey) {
            image.getRaster().setSamples(0, 0, width, height, 0, colours);
        } else {
            image.getRaster().setDataElements(0, 0, width, height, colours);
        }
        return encode(image);
    }

    static byte[] encode(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
