package dev.weft.family.array.picture;

import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.util.ArrayList;
import java.util.List;

/** Draws what takes an issue slot, in the fabric and in the schedule. */
record Chips(Looks looks) {
    static final double HEIGHT = 15;
    static final Type NOTE = new Type(8.5, Palette.MUTED);

    private static final Type NAME = new Type(10, Palette.INK);
    private static final Type MOVED = new Type(NAME.size(), Palette.MUTED);
    private static final Pen MOVE = new Pen(Palette.OUTLINE, 0.8, true);
    private static final double TAG = 4;
    private static final double PADDING = 3;
    private static final double PIN = 7;
    private static final double LONGEST_NAME = 114;
    private static final String MOVE_SIGN = "»";

    /** Wide enough for a label, unless that is very long. */
    double width(Occupancy.Issue issue) {
        return Math.min(LONGEST_NAME, NAME.width(text(issue))) + TAG + 2 * PADDING + PIN / 2;
    }

    private String text(Occupancy.Issue issue) {
        return (issue.isMove() ? MOVE_SIGN : "") + looks.label(issue.operation());
    }

    /** The note stands at the right end. An operation that is not active is pale. */
    void add(Sketch sketch, Occupancy.Issue issue, Rect box, String note, boolean active) {
        int operation = issue.operation();
        boolean solid = active && !issue.isMove();
        Type type = solid ? NAME : MOVED;
        List<Shape> shapes = new ArrayList<>();
        shapes.add(new Shape.Box(
                box,
                2,
                !solid ? Palette.SHADE : looks.isMemoryAccess(operation) ? Palette.MEMORY : Palette.PAPER,
                issue.isMove() ? MOVE : active ? looks.outline(operation) : Looks.PLAIN));
        shapes.add(new Shape.Box(
                new Rect(box.x(), box.y(), TAG, box.height()),
                0,
                active ? looks.colour(operation) : Palette.FAINT,
                Pen.NONE));
        double start = box.x() + TAG + PADDING;
        double end = box.right() - PADDING - PIN / 2;
        double room = end - start - (note.isEmpty() ? 0 : NOTE.width(note) + PADDING);
        shapes.add(new Shape.Label(
                new Point(start, box.centre().y()), Shape.Align.START, type.fit(text(issue), room), type));
        if (!note.isEmpty()) {
            shapes.add(new Shape.Label(new Point(end, box.centre().y()), Shape.Align.END, note, NOTE));
        }
        if (issue.isMove()) {
            sketch.add("Passes on the value of " + looks.name(operation) + ", at time " + issue.time(), shapes);
            return;
        }
        if (looks.isPinned(operation)) {
            shapes.add(pin(box));
        }
        sketch.add(new Subject.Operation(looks.name(operation)), looks.tip(operation), shapes);
    }

    private static Shape pin(Rect box) {
        Point corner = new Point(box.right(), box.y());
        return new Shape.Area(List.of(corner, corner.plus(0, PIN), corner.plus(-PIN, 0)), Palette.INK);
    }

    Legend legend(Occupancy occupancy) {
        Legend legend = looks.legend();
        if (occupancy.busyPes().stream()
                .flatMap(pe -> occupancy.issues(pe).stream())
                .anyMatch(Occupancy.Issue::isMove)) {
            legend.box(Palette.SHADE, MOVE, MOVE_SIGN + " passes a value on");
        }
        return looks.hasPins()
                ? legend.sample(box -> List.of(new Shape.Box(box, 2, Palette.PAPER, Looks.PLAIN), pin(box)), "pinned")
                : legend;
    }
}
