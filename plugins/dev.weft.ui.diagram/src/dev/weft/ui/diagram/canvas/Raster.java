package dev.weft.ui.diagram.canvas;

import dev.weft.report.scene.Palette;
import java.util.function.Consumer;
import org.eclipse.swt.graphics.Device;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Pattern;
import org.eclipse.swt.graphics.Transform;

/** Paper in memory. It is quicker to draw on than a window, and can be shown many times. */
final class Raster {
    private final Image image;
    private final int width;
    private final int height;

    Raster(Device device, int width, int height) {
        this.width = Math.max(1, width);
        this.height = Math.max(1, height);
        image = new Image(device, this.width, this.height);
    }

    boolean hasSize(int wantedWidth, int wantedHeight) {
        return width == wantedWidth && height == wantedHeight;
    }

    /** Replaces all that is on it. */
    void draw(Faces faces, Viewport viewport, Consumer<SwtPainter> drawing) {
        GC gc = new GC(image);
        try {
            gc.setBackground(SwtPainter.colour(Palette.PAPER));
            gc.fillRectangle(0, 0, width, height);
            SwtPainter.paint(gc, faces, viewport, width, height, drawing);
        } finally {
            gc.dispose();
        }
    }

    /** Through a pattern, since {@link GC#drawImage} on GTK first copies all pixels to the heap. */
    void copyTo(GC gc, int density) {
        Pattern pixels = new Pattern(gc.getDevice(), image);
        Transform shrink = new Transform(gc.getDevice(), 1f / density, 0, 0, 1f / density, 0, 0);
        gc.setTransform(shrink);
        gc.setBackgroundPattern(pixels);
        gc.fillRectangle(0, 0, width, height);
        gc.setBackgroundPattern(null);
        gc.setTransform(null);
        shrink.dispose();
        pixels.dispose();
    }

    ImageData pixels() {
        return image.getImageData();
    }

    void dispose() {
        image.dispose();
    }
}
