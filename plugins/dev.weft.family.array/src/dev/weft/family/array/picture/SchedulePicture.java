package dev.weft.family.array.picture;

import dev.weft.engine.placement.Position;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.ScheduleMeasures;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One iteration as a table of PEs by cycles. A cell is shaded where another iteration takes the slot. */
final class SchedulePicture {
    /** A larger array has rows only for its busy PEs. */
    private static final int MOST_IDLE_ROWS = 64;

    /** A larger table has figures only for the cells that hold something. */
    private static final int MOST_CELLS = 30_000;

    /** Of a longer run of cycles in which nothing issues, only the first are shown. */
    private static final int MOST_IDLE_CYCLES = 8;

    private static final double ROW = Chips.HEIGHT + 4;
    private static final double INSET = 2;
    private static final double NARROWEST = 30;
    private static final double BREAK = 10;
    private static final Type HEADING = new Type(10, Palette.INK);
    private static final Pen GRID = new Pen(Palette.FAINT, 0.8);
    private static final Pen DIVISION = new Pen(Palette.INK, 2);
    private static final Rgb TAKEN = Palette.SHADE.towards(Palette.FAINT, 0.5);

    private final MappedLoop loop;
    private final Occupancy occupancy;
    private final Chips chips;
    private final OptionalInt slot;
    private final Optional<Instant> instant;
    private final List<Integer> pes;
    private final Sketch sketch = new Sketch();

    /** By time: the left edge and the width of its column. */
    private final Map<Integer, Rect> columns = new TreeMap<>();

    SchedulePicture(MappedLoop loop, Occupancy occupancy, Looks looks, OptionalInt slot, Optional<Instant> instant) {
        this.loop = loop;
        this.occupancy = occupancy;
        this.slot = slot;
        this.instant = instant;
        chips = new Chips(looks);
        pes = loop.fabric().size() <= MOST_IDLE_ROWS
                ? IntStream.range(0, loop.fabric().size()).boxed().toList()
                : List.copyOf(occupancy.busyPes());
        measureColumns();
    }

    private void measureColumns() {
        TreeMap<Integer, Double> widths = new TreeMap<>(Map.of(0, NARROWEST));
        pes.forEach(pe -> occupancy
                .issues(pe)
                .forEach(issue -> widths.merge(issue.time(), chips.width(issue) + 2 * INSET, Math::max)));
        // One more cycle, so that an operation can be dropped later than any.
        widths.put(widths.lastKey() + 1, NARROWEST);
        double x = 0;
        for (int time : widths.keySet()) {
            int next = Objects.requireNonNullElse(widths.higherKey(time), time + 1);
            for (int shown = time; shown < Math.min(next, time + 1 + MOST_IDLE_CYCLES); shown++) {
                Rect column = new Rect(
                        x,
                        0,
                        Math.max(Math.max(NARROWEST, HEADING.width(shown + " ")), widths.getOrDefault(shown, 0.0)),
                        ROW);
                columns.put(shown, column);
                x = column.right();
            }
            x += columns.containsKey(next - 1) ? 0 : BREAK;
        }
    }

    Scene draw() {
        sketch.add(new Shape.Label(new Point(-2 * INSET, -ROW / 2), Shape.Align.END, "PE \\ time", Chips.NOTE));
        columns.forEach(this::heading);
        boolean everyCell = (long) pes.size() * columns.size() <= MOST_CELLS;
        for (int row = 0; row < pes.size(); row++) {
            row(pes.get(row), row * ROW, everyCell);
        }
        for (int row = 0; row < pes.size(); row++) {
            for (Occupancy.Issue issue : occupancy.issues(pes.get(row))) {
                boolean active = instant.map(
                                now -> !issue.isMove() && now.issued().containsKey(issue.operation()))
                        .orElse(true);
                chips.add(sketch, issue, cell(issue.time(), row * ROW).grown(-INSET), "", active);
            }
        }
        Legend legend = chips.legend(occupancy).box(TAKEN, GRID, "taken by another iteration, at II " + loop.ii());
        loop.fabric().features().divisions().ifPresent(divisions -> {
            for (int start :
                    new ScheduleMeasures(loop).divisionStarts(divisions).tailSet(0, false)) {
                double x = columns.get(start).x();
                sketch.add(new Shape.Line(List.of(new Point(x, -ROW), new Point(x, pes.size() * ROW)), DIVISION));
            }
            legend.sample(
                    room -> List.of(new Shape.Line(
                            List.of(
                                    room.centre().plus(0, -Chips.HEIGHT / 2),
                                    room.centre().plus(0, Chips.HEIGHT / 2)),
                            DIVISION)),
                    "a time division begins");
        });
        legend.addBelow(sketch);
        return sketch.finish();
    }

    private void heading(int time, Rect column) {
        Rect box = cell(time, -ROW);
        boolean marked = slot.isPresent() && occupancy.slot(time) == slot.getAsInt();
        sketch.add(
                "Time " + time + ": slot " + occupancy.slot(time) + " of stage " + time / loop.ii(),
                List.of(
                        new Shape.Box(
                                box,
                                0,
                                marked ? Palette.heat(1) : time / loop.ii() % 2 == 0 ? Palette.COMPUTE : Palette.SHADE,
                                GRID),
                        new Shape.Label(box.centre(), Shape.Align.MIDDLE, Integer.toString(time), HEADING)));
    }

    private void row(int pe, double y, boolean everyCell) {
        Fabric fabric = loop.fabric();
        Position site = Position.at(fabric.row(pe), fabric.col(pe));
        sketch.add(new Shape.Label(
                new Point(-2 * INSET, y + ROW / 2), Shape.Align.END, fabric.row(pe) + "," + fabric.col(pe), HEADING));
        Map<Integer, Occupancy.Issue> bySlot = new HashMap<>();
        occupancy.issues(pe).forEach(issue -> bySlot.put(occupancy.slot(issue.time()), issue));
        for (int time : everyCell
                ? columns.keySet()
                : occupancy.issues(pe).stream().map(Occupancy.Issue::time).toList()) {
            Occupancy.Issue taker = bySlot.get(occupancy.slot(time));
            String tip = taker == null || taker.time() == time
                    ? ""
                    : "Taken by " + (taker.isMove() ? "a move of " : "")
                            + chips.looks().name(taker.operation()) + " of another iteration";
            sketch.add(
                    new Subject.Site(site.withTime(time)),
                    tip,
                    List.of(new Shape.Box(cell(time, y), 0, tip.isEmpty() ? Palette.PAPER : TAKEN, GRID)));
        }
    }

    private Rect cell(int time, double y) {
        Rect column = columns.get(time);
        return new Rect(column.x(), y, column.width(), ROW);
    }
}
