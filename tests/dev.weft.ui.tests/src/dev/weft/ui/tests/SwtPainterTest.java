package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Type;
import dev.weft.ui.diagram.canvas.SceneFormat;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Display;
import org.junit.jupiter.api.Test;

/** Compares painted pixels with the geometry that a scene declares, and that SVG follows. */
class SwtPainterTest extends WorkbenchTestBase {
    private static final int PNG_ZOOM = 2;

    /** The bounds of all that is not white, in the scene's units. */
    private static Rect ink(Shape shape) {
        Scene scene =
                new Scene(new Rect(-50, -50, 900, 200), List.of(new Figure(Optional.empty(), "", List.of(shape))));
        ImageData image = new ImageData(new ByteArrayInputStream(
                SceneFormat.PNG.prepare(Display.getCurrent(), scene, "").get()));
        return IntStream.range(0, image.width * image.height)
                .filter(index ->
                        image.palette.getRGB(image.getPixel(index % image.width, index / image.width)).red < 160)
                .mapToObj(index -> new Rect(
                        (double) (index % image.width) / PNG_ZOOM - 50,
                        (double) (index / image.width) / PNG_ZOOM - 50,
                        1.0 / PNG_ZOOM,
                        1.0 / PNG_ZOOM))
                .reduce(Rect::union)
                .orElseThrow();
    }

    @Test
    void aLabelHasItsDeclaredWidthAndBaselineAtAnySize() {
        for (double size : new double[] {5, 8.5, 13, 40}) {
            for (boolean bold : new boolean[] {false, true}) {
                Rect ink = ink(new Shape.Label(
                        new Point(800, 20), Shape.Align.END, "H".repeat(30), new Type(size, Palette.INK, bold)));
                // A letter leaves up to a sixth of an em free on each side.
                double slack = 1 + size / 6;
                assertEquals(800 - 30 * 0.6 * size, ink.x(), slack, "size " + size);
                assertEquals(800, ink.right(), slack, "size " + size);
                assertEquals(20 + 0.35 * size, ink.bottom(), 0.6, "size " + size);
            }
        }
    }

    @Test
    void anAmpersandIsNoMnemonicAndATagIsNoMarkup() {
        Rect ink = ink(new Shape.Label(new Point(0, 0), Shape.Align.START, "<b>&H", new Type(20, Palette.INK)));
        assertEquals(5 * 0.6 * 20, ink.right(), 3);
    }

    @Test
    void aPenIsCentredOnItsPath() {
        Pen pen = new Pen(Palette.INK, 4);
        assertEquals(new Rect(8, 18, 104, 54), ink(new Shape.Box(new Rect(10, 20, 100, 50), 0, Palette.PAPER, pen)));
        assertEquals(new Rect(8, 18, 104, 54), ink(new Shape.Box(new Rect(10, 20, 100, 50), 8, Palette.PAPER, pen)));
        assertEquals(
                new Rect(10, 18, 100, 4), ink(new Shape.Line(List.of(new Point(10, 20), new Point(110, 20)), pen)));
    }
}
