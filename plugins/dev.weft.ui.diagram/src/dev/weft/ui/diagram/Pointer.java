package dev.weft.ui.diagram;

import dev.weft.report.scene.Subject;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;

/**
 * What the mouse does in the pictures. The canvas where a drag starts gets all its events, so the pane under the
 * pointer is found by the place on the screen.
 */
final class Pointer {
    private static final int LEFT = 1;
    private static final int MIDDLE = 2;
    private static final int DRAG_THRESHOLD = 5;

    private enum State {
        IDLE,
        ON_OPERATION,
        ON_PAPER,
        DRAGGING,
        PANNING
    }

    private final Diagram diagram;
    private State state = State.IDLE;
    private SceneCanvas pressed;
    private Point anchor;
    private boolean shiftKey;

    Pointer(Diagram diagram) {
        this.diagram = diagram;
    }

    void listenTo(Pane pane) {
        SceneCanvas canvas = pane.canvas();
        canvas.addListener(SWT.MouseDown, event -> press(pane, event));
        canvas.addListener(SWT.MouseEnter, event -> move(pane, event));
        canvas.addListener(SWT.MouseMove, event -> move(pane, event));
        canvas.addListener(SWT.MouseUp, event -> release(canvas, event));
        canvas.addListener(SWT.MouseDoubleClick, event -> {
            if (event.button == LEFT && state == State.ON_OPERATION) {
                state = State.IDLE;
                diagram.selectedSource().ifPresent(diagram.link()::open);
            }
        });
        canvas.addListener(SWT.KeyDown, this::shift);
        canvas.addListener(SWT.KeyUp, this::shift);
        canvas.addListener(SWT.Dispose, event -> state = State.IDLE);
    }

    private void press(Pane pane, Event event) {
        pressed = pane.canvas();
        pressed.setFocus();
        diagram.panes().activate(pane);
        anchor = pressed.toDisplay(event.x, event.y);
        shiftKey = false;
        state = State.IDLE;
        if (diagram.carry().isActive()) {
            if (event.button != LEFT) {
                diagram.carry().cancel();
            }
            return;
        }
        Optional<String> operation = operationAt(pane, event).filter(any -> event.button != MIDDLE);
        operation.ifPresent(diagram::pick);
        if (event.button == MIDDLE) {
            state = State.PANNING;
        } else if (event.button == LEFT) {
            state = operation.isPresent() ? State.ON_OPERATION : State.ON_PAPER;
        }
    }

    private static Optional<String> operationAt(Pane pane, Event event) {
        return pane.figureAt(event.x, event.y, Subject.Operation.class).flatMap(Pane::operationOf);
    }

    private void move(Pane pane, Event event) {
        Point now = pane.canvas().toDisplay(event.x, event.y);
        boolean hasLeft = state != State.IDLE && Math.hypot(now.x - anchor.x, now.y - anchor.y) >= DRAG_THRESHOLD;
        if (state == State.ON_OPERATION && hasLeft) {
            state = State.DRAGGING;
            diagram.carry().start(isShifted(event));
        } else if (state == State.ON_PAPER && hasLeft) {
            state = State.PANNING;
        }
        if (state == State.PANNING) {
            pressed.scrollBy(anchor.x - now.x, anchor.y - now.y);
            anchor = now;
        } else if (diagram.carry().isActive()) {
            aim(now, isShifted(event));
        }
        boolean grabs = state == State.PANNING || diagram.carry().isActive();
        int shape = grabs ? SWT.CURSOR_SIZEALL : SWT.CURSOR_HAND;
        pane.canvas()
                .setCursor(grabs || operationAt(pane, event).isPresent() ? event.display.getSystemCursor(shape) : null);
    }

    private void release(SceneCanvas canvas, Event event) {
        if (event.button == LEFT && diagram.carry().isActive()) {
            aim(canvas.toDisplay(event.x, event.y), isShifted(event));
            diagram.carry().finish();
        } else if (state == State.ON_PAPER) {
            diagram.select(List.of());
        }
        state = State.IDLE;
        canvas.setCursor(null);
    }

    /** Shift takes effect at once, and not only with the next move. */
    private void shift(Event event) {
        if (event.keyCode == SWT.SHIFT) {
            shiftKey = event.type == SWT.KeyDown;
            if (state == State.DRAGGING && diagram.carry().isActive()) {
                aim(event.display.getCursorLocation(), shiftKey);
            }
        }
    }

    private boolean isShifted(Event event) {
        return shiftKey || (event.stateMask & SWT.SHIFT) != 0;
    }

    private void aim(Point onScreen, boolean shifted) {
        Carry carry = diagram.carry();
        if (state == State.DRAGGING) {
            carry.setSwapping(shifted);
        }
        for (Pane pane : diagram.panes().all()) {
            Point inside = pane.canvas().toControl(onScreen);
            if (diagram.panes().shows(pane) && pane.canvas().getClientArea().contains(inside)) {
                carry.aimAt(pane, inside.x, inside.y);
                return;
            }
        }
        carry.aimAtNothing();
    }
}
