package dev.weft.report.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The key under a picture: samples with their meanings, in rows as wide as the picture. */
public final class Legend {
    private static final Type TYPE = new Type(10, Palette.MUTED);
    private static final double SAMPLE = 22;
    private static final double GAP = 6;
    private static final double ROW = 17;
    private static final double NARROWEST = 320;
    private static final int HEAT_STEPS = 5;

    private final List<Entry> entries = new ArrayList<>();

    private record Entry(double width, java.util.function.Function<Rect, List<Shape>> sample, String meaning) {}

    public Legend sample(java.util.function.Function<Rect, List<Shape>> drawing, String meaning) {
        entries.add(new Entry(SAMPLE, drawing, meaning));
        return this;
    }

    public Legend box(Rgb fill, Pen pen, String meaning) {
        return sample(room -> List.of(new Shape.Box(room, 2, fill, pen)), meaning);
    }

    public Legend arrow(Pen pen, String meaning) {
        return sample(
                room -> Arrows.through(
                        List.of(
                                room.centre().plus(-SAMPLE / 2, 0),
                                room.centre().plus(SAMPLE / 2, 0)),
                        pen),
                meaning);
    }

    /** Words with no sample. */
    public Legend note(String text) {
        entries.add(new Entry(-GAP, room -> List.of(), text));
        return this;
    }

    /** The scale of {@link Palette#heat}. */
    public Legend heat(String meaning) {
        entries.add(new Entry(
                2 * SAMPLE,
                room -> IntStream.range(0, HEAT_STEPS)
                        .<Shape>mapToObj(step -> new Shape.Box(
                                new Rect(
                                        room.x() + room.width() * step / HEAT_STEPS,
                                        room.y(),
                                        room.width() / HEAT_STEPS,
                                        room.height()),
                                0,
                                Palette.heat(step / (HEAT_STEPS - 1.0)),
                                new Pen(Palette.OUTLINE, 0.5)))
                        .toList(),
                meaning));
        return this;
    }

    public void addBelow(Sketch sketch) {
        Rect picture = sketch.bounds();
        double x = picture.x();
        double y = picture.bottom() + ROW;
        for (Entry entry : entries) {
            double width = entry.width() + GAP + TYPE.width(entry.meaning());
            if (x > picture.x() && x + width > picture.x() + Math.max(NARROWEST, picture.width())) {
                x = picture.x();
                y += ROW;
            }
            Rect room = new Rect(x, y, entry.width(), TYPE.size());
            List<Shape> shapes = new ArrayList<>(entry.sample().apply(room));
            shapes.add(new Shape.Label(
                    new Point(room.right() + GAP, room.centre().y()), Shape.Align.START, entry.meaning(), TYPE));
            sketch.add("", shapes);
            x += width + 3 * GAP;
        }
    }
}
