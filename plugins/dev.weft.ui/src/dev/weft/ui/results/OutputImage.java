package dev.weft.ui.results;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** An output as an image, as large as fits, with each element a sharp square. */
public final class OutputImage extends Canvas {
    private Image image;

    OutputImage(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Dispose, event -> release());
    }

    public ImageData pixels() {
        return image.getImageData();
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
        int margin = SummaryText.MARGIN;
        if (image == null || area.width <= 2 * margin || area.height <= margin) {
            return;
        }
        Rectangle size = image.getBounds();
        double scale =
                Math.min((area.width - 2.0 * margin) / size.width, (double) (area.height - margin) / size.height);
        scale = scale > 1 ? Math.floor(scale) : scale;
        int width = Math.max(1, (int) (size.width * scale));
        int height = Math.max(1, (int) (size.height * scale));
        gc.setInterpolation(SWT.NONE);
        gc.drawImage(image, 0, 0, size.width, size.height, (area.width - width) / 2, margin / 2, width, height);
    }
}
