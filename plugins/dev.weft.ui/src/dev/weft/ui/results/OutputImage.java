package dev.weft.ui.results;

import dev.weft.engine.image.Layout;
import dev.weft.engine.image.Panel;
import dev.weft.engine.image.Pixels;
import dev.weft.kernel.data.Tensor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** An output as an image, as large as fits, with each element a sharp square. */
public final class OutputImage extends Canvas {
    private static final int DEPTH = 24;
    private static final int MARGIN = 4;

    /** A smaller scale would lose too much by being rounded down. */
    private static final int WHOLE_SCALES_FROM = 3;

    private Image image;

    OutputImage(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Dispose, event -> release());
    }

    public ImageData pixels() {
        return image.getImageData();
    }

    /** Not for the UI thread. The output must have a {@link Layout}. */
    static ImageData draw(Tensor values) {
        Pixels pixels = Panel.of("", values).preview();
        ImageData data = new ImageData(pixels.width(), pixels.height(), DEPTH, new PaletteData(0xFF0000, 0xFF00, 0xFF));
        for (int y = 0; y < data.height; y++) {
            for (int x = 0; x < data.width; x++) {
                data.setPixel(x, y, pixels.colour(x, y));
            }
        }
        return data;
    }

    void show(ImageData pixels) {
        release();
        image = new Image(getDisplay(), pixels);
        redraw();
    }

    private void release() {
        if (image != null) {
            image.dispose();
        }
    }

    private void paint(GC gc) {
        Rectangle area = getClientArea();
        if (image == null || area.width <= 2 * MARGIN || area.height <= MARGIN) {
            return;
        }
        Rectangle size = image.getBounds();
        double scale =
                Math.min((area.width - 2.0 * MARGIN) / size.width, (double) (area.height - MARGIN) / size.height);
        scale = scale > WHOLE_SCALES_FROM ? Math.floor(scale) : scale;
        int width = Math.max(1, (int) (size.width * scale));
        int height = Math.max(1, (int) (size.height * scale));
        gc.setInterpolation(scale < 1 ? SWT.HIGH : SWT.NONE);
        gc.drawImage(image, 0, 0, size.width, size.height, (area.width - width) / 2, MARGIN / 2, width, height);
    }
}
