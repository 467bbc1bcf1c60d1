package dev.weft.ui.diagram.canvas;

import dev.weft.report.scene.Type;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;

/**
 * The fonts of labels. They are made many times too large and drawn scaled down, since the toolkit rounds sizes and
 * advances to whole numbers. So one font serves every zoom, and a label is as wide as its {@link Type} says.
 */
final class Faces {
    static final int ENLARGEMENT = 20;

    /** The same faces as in SVG, as a list from which Pango takes the first that is installed. */
    private static final String FAMILIES = "DejaVu Sans Mono,Menlo,Consolas,Liberation Mono,monospace";

    private static final int SAMPLE_POINTS = 500;

    private final Map<Cut, Face> faces = new HashMap<>();
    private double advancePerPoint;

    private record Cut(double size, boolean bold) {}

    /** A font, and how far its baseline lies below the top of a line. */
    record Face(Font font, int ascent) {}

    /** It may change the context's font. */
    Face of(Type type, GC gc) {
        return faces.computeIfAbsent(new Cut(type.size(), type.bold()), cut -> {
            int points = (int) Math.round(Type.ADVANCE * cut.size() * ENLARGEMENT / advancePerPoint(gc));
            Font font = new Font(gc.getDevice(), FAMILIES, Math.max(1, points), cut.bold() ? SWT.BOLD : SWT.NORMAL);
            gc.setFont(font);
            return new Face(font, gc.getFontMetrics().getAscent());
        });
    }

    private double advancePerPoint(GC gc) {
        if (advancePerPoint == 0) {
            Font sample = new Font(gc.getDevice(), FAMILIES, SAMPLE_POINTS, SWT.NORMAL);
            gc.setFont(sample);
            advancePerPoint = Math.max(1, gc.stringExtent("0").x) / (double) SAMPLE_POINTS;
            gc.setFont(null);
            sample.dispose();
        }
        return advancePerPoint;
    }

    void dispose() {
        faces.values().forEach(face -> face.font().dispose());
        faces.clear();
    }
}
