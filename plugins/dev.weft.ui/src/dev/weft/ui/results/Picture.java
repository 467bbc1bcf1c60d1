package dev.weft.ui.results;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;

/** Turns a two-dimensional output into greys: {@code u8} as it is, and any other from its least to its greatest. */
final class Picture {
    private static final ScalarType PIXEL = ScalarType.integer(false, 8);
    private static final int WHITE = 255;
    private static final int GREY_STEP = 0x010101;
    private static final int DEPTH = 24;
    /** A larger output is sampled, since scaling it for each paint would hold up the UI. */
    private static final int MAX_SIDE = 768;

    private static final int SMALLEST_PHOTO = 16;

    private Picture() {}

    static boolean canShow(DataType type) {
        return type.shape().size() == 2 && type.size() > 0;
    }

    /** Whether an output is more likely an image than a matrix. */
    static boolean suits(DataType type) {
        return canShow(type)
                && type.element().equals(PIXEL)
                && type.shape().stream().allMatch(extent -> extent >= SMALLEST_PHOTO);
    }

    static ImageData of(Tensor values) {
        int height = values.type().shape().get(0);
        int width = values.type().shape().get(1);
        int step = (Math.max(width, height) + MAX_SIDE - 1) / MAX_SIDE;
        DoubleSummaryStatistics range = IntStream.range(0, values.size())
                .mapToDouble(position -> level(values, position))
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean isPixel = values.type().element().equals(PIXEL);
        double black = isPixel ? 0 : range.getMin();
        double white = isPixel ? WHITE : range.getMax();
        ImageData image = new ImageData(
                (width + step - 1) / step, (height + step - 1) / step, DEPTH, new PaletteData(0xFF0000, 0xFF00, 0xFF));
        for (int y = 0; y < image.height; y++) {
            for (int x = 0; x < image.width; x++) {
                double share = (level(values, y * step * width + x * step) - black) / (white - black);
                image.setPixel(x, y, (int) Math.round(WHITE * Math.max(0, Math.min(1, share))) * GREY_STEP);
            }
        }
        return image;
    }

    /** It is in proportion to the element's value, which is all that a grey needs. */
    private static double level(Tensor values, int position) {
        ScalarType type = values.type().element();
        long value = values.get(position);
        if (type.isFloat()) {
            return type.toReal(value);
        }
        return value >= 0 || type.isSigned() ? value : type.toInteger(value).doubleValue();
    }
}
