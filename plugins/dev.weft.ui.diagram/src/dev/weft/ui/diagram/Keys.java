package dev.weft.ui.diagram;

import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Subject;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;

/** The keys whose meaning depends on whether an operation is being carried. {@link Actions} has the others. */
final class Keys {
    private static final int PAN_PIXELS = 60;

    private final Diagram diagram;

    Keys(Diagram diagram) {
        this.diagram = diagram;
    }

    /** False if the key is none of these. */
    boolean press(Pane pane, Event event) {
        Carry carry = diagram.carry();
        Optional<Direction> direction = Direction.ofKey(event.keyCode);
        if (direction.isPresent()) {
            arrow(pane, direction.get(), (event.stateMask & SWT.MOD1) != 0);
        } else if (event.keyCode == SWT.ESC) {
            escape();
        } else if (event.character == SWT.CR && carry.isActive()) {
            carry.finish();
        } else {
            return false;
        }
        return true;
    }

    /** Tab goes to the next picture, and takes the cursor of a move with it. */
    void traverse(Event event) {
        event.doit = event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS;
        if (event.doit && diagram.carry().isActive()) {
            event.detail = SWT.TRAVERSE_NONE;
            diagram.carry().moveCursorToNextPane();
        }
    }

    private void arrow(Pane pane, Direction direction, boolean pan) {
        if (pan) {
            pane.canvas().scrollBy(direction.right * PAN_PIXELS, direction.down * PAN_PIXELS);
        } else if (diagram.carry().isActive()) {
            diagram.carry().moveCursor(direction);
        } else {
            List<Figure> operations = pane.figures(Subject.Operation.class);
            operations.stream()
                    .filter(figure -> Pane.operationOf(figure)
                            .filter(diagram.selection()::contains)
                            .isPresent())
                    .findFirst()
                    .map(from -> direction.next(Marks.boxOf(from).centre(), operations))
                    .orElseGet(() -> operations.stream().findFirst())
                    .flatMap(Pane::operationOf)
                    .ifPresent(diagram::pick);
        }
    }

    private void escape() {
        if (diagram.carry().isActive()) {
            diagram.carry().cancel();
        } else if (!diagram.session().orElseThrow().abandon("you gave it up")) {
            diagram.select(List.of());
        }
    }
}
