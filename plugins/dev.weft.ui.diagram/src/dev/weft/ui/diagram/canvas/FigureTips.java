package dev.weft.ui.diagram.canvas;

import dev.weft.report.scene.Figure;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.window.ToolTip;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;

/** Shows the tip of the figure under the pointer. */
public final class FigureTips extends ToolTip {
    private static final int WIDEST = 520;
    private static final int MARGIN = 6;

    private final SceneCanvas canvas;
    private final BooleanSupplier wanted;

    public FigureTips(SceneCanvas canvas, BooleanSupplier wanted) {
        super(canvas, NO_RECREATE, false);
        this.canvas = canvas;
        this.wanted = wanted;
        setShift(new org.eclipse.swt.graphics.Point(2 * MARGIN, 3 * MARGIN));
        for (int type : new int[] {SWT.Modify, SWT.KeyDown}) {
            canvas.addListener(type, event -> hide());
        }
    }

    private Optional<Figure> figureAt(Event event) {
        return canvas.figuresAt(event.x, event.y).stream()
                .filter(figure -> !figure.tip().isEmpty())
                .findFirst();
    }

    @Override
    protected Object getToolTipArea(Event event) {
        return event.widget == canvas ? figureAt(event).orElse(null) : null;
    }

    @Override
    protected boolean shouldCreateToolTip(Event event) {
        return super.shouldCreateToolTip(event)
                && wanted.getAsBoolean()
                && figureAt(event).isPresent();
    }

    @Override
    protected Composite createToolTipContentArea(Event event, Composite parent) {
        Composite area = new Composite(parent, SWT.BORDER);
        GridLayoutFactory.fillDefaults().margins(MARGIN, MARGIN).applyTo(area);
        Label label = new Label(area, SWT.WRAP);
        label.setText(LegacyActionTools.escapeMnemonics(
                figureAt(event).map(Figure::tip).orElse("")));
        GridDataFactory.fillDefaults()
                .hint(Math.min(WIDEST, label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x), SWT.DEFAULT)
                .applyTo(label);
        return area;
    }
}
