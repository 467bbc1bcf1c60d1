package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;

/** Works the real pointer and keyboard, through the window system's queue. Each call waits until its event is in. */
final class Input {
    static final int LEFT = 1;
    static final int RIGHT = 3;

    private static final int RETRY_MILLIS = 500;

    private Input() {}

    /** To a place on the screen. */
    static void moveTo(Point place) throws Exception {
        Display display = Display.getCurrent();
        // A jump into another widget is reported as an entry only, so the last pixel is a move of its own. A tooltip
        // that lies over the place takes both moves before it goes, so they are made until one arrives.
        Runnable approach = new Runnable() {
            @Override
            public void run() {
                display.post(move(place.x + 1, place.y));
                display.post(move(place.x, place.y));
                display.timerExec(RETRY_MILLIS, this);
            }
        };
        try {
            awaitEvent(SWT.MouseMove, approach, got -> ((Control) got.widget)
                    .toDisplay(got.x, got.y)
                    .equals(place));
        } finally {
            display.timerExec(-1, approach);
        }
    }

    private static Event move(int x, int y) {
        Event event = event(SWT.MouseMove);
        event.x = x;
        event.y = y;
        return event;
    }

    static void press(int button) throws Exception {
        button(SWT.MouseDown, button);
    }

    static void release(int button) throws Exception {
        button(SWT.MouseUp, button);
    }

    static void click(Point place) throws Exception {
        moveTo(place);
        press(LEFT);
        release(LEFT);
    }

    private static void button(int type, int button) throws Exception {
        Event event = event(type);
        event.button = button;
        post(event, got -> {
            // On GTK a posted button arrives at the widget under the pointer, but with the place of the screen's
            // corner.
            Point place = ((Control) got.widget).toControl(got.display.getCursorLocation());
            got.x = place.x;
            got.y = place.y;
            return true;
        });
    }

    /** Characters, or the codes of keys that have none. */
    static void type(int... keys) throws Exception {
        for (int key : keys) {
            keyDown(key);
            keyUp(key);
        }
    }

    static void chord(int modifier, int key) throws Exception {
        keyDown(modifier);
        type(key);
        keyUp(modifier);
    }

    /** The workbench swallows a key that is bound to a command, so only its release is waited for. */
    static void keyDown(int key) {
        assertTrue(Display.getCurrent().post(key(SWT.KeyDown, key)), "no window has the focus");
    }

    static void keyUp(int key) throws Exception {
        post(key(SWT.KeyUp, key), got -> true);
    }

    private static Event key(int type, int key) {
        Event event = event(type);
        event.keyCode = key;
        event.character = key < Byte.MAX_VALUE ? (char) key : 0;
        return event;
    }

    private static Event event(int type) {
        Event event = new Event();
        event.type = type;
        return event;
    }

    private static void post(Event event, Predicate<Event> isIt) throws Exception {
        awaitEvent(event.type, () -> assertTrue(Display.getCurrent().post(event), "no window takes the event"), isIt);
    }

    private static void awaitEvent(int type, Runnable cause, Predicate<Event> isIt) throws Exception {
        Display display = Display.getCurrent();
        AtomicBoolean arrived = new AtomicBoolean();
        Listener watcher = got -> arrived.compareAndSet(false, isIt.test(got));
        display.addFilter(type, watcher);
        try {
            cause.run();
            WorkbenchTestBase.await(arrived::get);
        } finally {
            display.removeFilter(type, watcher);
        }
    }
}
