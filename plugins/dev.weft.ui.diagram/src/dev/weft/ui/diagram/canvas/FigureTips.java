package dev.weft.ui.diagram.canvas;

import dev.weft.report.scene.Figure;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;

/**
 * Shows the tip of the figure under the pointer, as the toolkit's own tooltip. Where one of JFace's hides another's
 * tip, the window keeps a listener of the latter, and with it the whole diagram.
 */
public final class FigureTips {
    private FigureTips() {}

    public static void install(SceneCanvas canvas, BooleanSupplier wanted) {
        canvas.addListener(
                SWT.MouseHover, event -> show(canvas, wanted.getAsBoolean() ? tipAt(canvas, event.x, event.y) : null));
        // A tooltip that only changed its text would stay beside the figure before.
        canvas.addListener(SWT.MouseMove, event -> {
            if (canvas.getToolTipText() != null && !canvas.getToolTipText().equals(tipAt(canvas, event.x, event.y))) {
                show(canvas, null);
            }
        });
        for (int type : new int[] {SWT.Modify, SWT.KeyDown, SWT.MouseDown}) {
            canvas.addListener(type, event -> show(canvas, null));
        }
    }

    private static String tipAt(SceneCanvas canvas, int x, int y) {
        return canvas.figuresAt(x, y).stream()
                .map(Figure::tip)
                .filter(tip -> !tip.isEmpty())
                .findFirst()
                .map(LegacyActionTools::escapeMnemonics)
                .orElse(null);
    }

    private static void show(SceneCanvas canvas, String tip) {
        if (!Objects.equals(tip, canvas.getToolTipText())) {
            canvas.setToolTipText(tip);
        }
    }
}
