package dev.weft.ui.diagram;

import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Rgb;
import dev.weft.ui.diagram.canvas.SwtPainter;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;

/** A note beside the pointer, drawn on a canvas and kept inside it. */
final class Callout {
    private static final int WIDEST = 340;
    private static final int PADDING = 6;
    private static final int DISTANCE = 16;
    private static final double TINT = 0.08;

    private Callout() {}

    static void paint(GC gc, Rectangle room, int x, int y, String text, Rgb colour) {
        TextLayout layout = new TextLayout(gc.getDevice());
        layout.setFont(gc.getFont());
        layout.setText(text);
        if (layout.getBounds().width > Math.min(WIDEST, room.width - 4 * PADDING)) {
            layout.setWidth(Math.max(1, Math.min(WIDEST, room.width - 4 * PADDING)));
        }
        int width = layout.getBounds().width + 2 * PADDING;
        int height = layout.getBounds().height + 2 * PADDING;
        int left = Math.max(0, Math.min(x + DISTANCE, room.width - width - 1));
        int top = Math.max(0, y + DISTANCE + height < room.height ? y + DISTANCE : y - DISTANCE - height);
        gc.setBackground(SwtPainter.colour(Palette.PAPER.towards(colour, TINT)));
        gc.fillRoundRectangle(left, top, width, height, PADDING, PADDING);
        gc.setForeground(SwtPainter.colour(colour));
        gc.drawRoundRectangle(left, top, width, height, PADDING, PADDING);
        gc.setForeground(SwtPainter.colour(Palette.INK));
        layout.draw(gc, left + PADDING, top + PADDING);
        layout.dispose();
    }
}
