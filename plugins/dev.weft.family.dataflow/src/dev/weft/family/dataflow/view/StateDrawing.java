package dev.weft.family.dataflow.view;

import dev.weft.engine.grid.Link;
import dev.weft.family.dataflow.token.PeState;
import dev.weft.report.scene.Arrows;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Draws PEs with their states: in one cycle, or as bars that divide a whole run. */
public final class StateDrawing {
    private static final Type NAME = new Type(9, Palette.INK);
    private static final Type OPERATION = new Type(11, Palette.INK, true);
    private static final Type DETAIL = new Type(9, Palette.INK);
    private static final Type WORD = new Type(9, Palette.series(0), true);
    private static final Pen OUTLINE = new Pen(Palette.OUTLINE, 1);
    private static final Pen ISSUING = new Pen(Palette.INK, 2);
    private static final Pen CARRYING = new Pen(Palette.series(0), 2);
    private static final double LINE = 15;
    private static final double INSET = 4;
    /** Their picture is some 10 MB of SVG. */
    private static final int MOST_PES = 10_000;

    private final Floorplan plan;
    private final Sketch sketch = new Sketch();

    private StateDrawing(Floorplan plan) {
        this.plan = plan;
        plan.underlay().accept(sketch);
        Set<Link> links = new HashSet<>(plan.links());
        for (Link link : plan.links()) {
            if (!links.contains(new Link(link.to(), link.from()))) {
                sketch.add("", Arrows.through(way(link), OUTLINE));
            } else if (link.from() < link.to()) {
                sketch.add(new Shape.Line(way(link), OUTLINE));
            }
        }
    }

    public static Rgb colour(PeState state) {
        return switch (state) {
            case NULL -> Palette.PAPER;
            case IDLE -> Palette.FAINT;
            case WAITING -> new Rgb(0xFFDF80);
            case READY -> new Rgb(0x9CCBFF);
            case BUSY -> new Rgb(0x6CC487);
        };
    }

    private static Scene excuse(Floorplan plan) {
        Sketch sketch = new Sketch();
        sketch.add(new Shape.Label(
                new Point(0, 0), Shape.Align.START, plan.sites().size() + " PEs are too many to draw", OPERATION));
        return sketch.finish();
    }

    static Scene ofRun(Floorplan plan, Optional<Profile> profile) {
        if (plan.sites().size() > MOST_PES) {
            return excuse(plan);
        }
        StateDrawing drawing = new StateDrawing(plan);
        for (int pe = 0; pe < plan.sites().size(); pe++) {
            Floorplan.Site site = plan.sites().get(pe);
            List<Shape> shapes = drawing.tile(pe, Palette.SHADE, OUTLINE, site.label());
            String tip = site.name() + (site.label().isEmpty() ? "" : ": " + site.label());
            if (profile.isPresent()) {
                Profile.Row row = profile.get().rows().get(pe);
                shapes.addAll(bar(plan.box(pe), row, profile.get().cycles()));
                tip += "\n" + row.states() + "\nfirings=" + row.firings();
            }
            drawing.sketch.add(tip, shapes);
        }
        drawing.terminals(Map.of());
        if (profile.isPresent()) {
            legend().note("as shares of the run").addBelow(drawing.sketch);
        }
        return drawing.sketch.finish();
    }

    static Scene ofCycle(Floorplan plan, Recording recording, int cycle) {
        if (plan.sites().size() > MOST_PES) {
            return excuse(plan);
        }
        StateDrawing drawing = new StateDrawing(plan);
        drawing.terminals(recording.words(cycle));
        recording.words(cycle).forEach((link, word) -> {
            if (!plan.isTerminal(link.to())) {
                drawing.word(link, word);
            }
        });
        for (int pe = 0; pe < plan.sites().size(); pe++) {
            PeState state = recording.state(pe, cycle);
            Optional<Recording.Firing> firing = recording.firing(pe, cycle);
            String operation = firing.map(Recording.Firing::operation).orElse(recording.operation(pe, cycle));
            Optional<String> operands = firing.map(fired ->
                    Arrays.stream(fired.tokens()).mapToObj(Long::toString).collect(Collectors.joining(",")));
            List<Shape> shapes = drawing.tile(pe, colour(state), firing.isPresent() ? ISSUING : OUTLINE, operation);
            shapes.add(label(plan.box(pe), LINE, operands.orElse(state.word()), DETAIL));
            drawing.sketch.add(
                    plan.sites().get(pe).name() + ": " + state.word()
                            + operands.map(words -> "\nissues " + operation + " on " + words)
                                    .orElse(""),
                    shapes);
        }
        legend().box(Palette.PAPER, ISSUING, "issues on these words").addBelow(drawing.sketch);
        return drawing.sketch.finish();
    }

    private void terminals(Map<Link, Long> words) {
        Map<Integer, Long> arrived = new HashMap<>();
        words.forEach((link, word) -> arrived.put(link.to(), word));
        for (int end = plan.sites().size();
                end < plan.sites().size() + plan.terminals().size();
                end++) {
            Rect box = plan.box(end);
            Optional<String> word = Optional.ofNullable(arrived.get(end)).map(String::valueOf);
            List<Shape> shapes = new ArrayList<>(List.of(
                    new Shape.Box(box, 2 * INSET, Palette.PAPER, word.isPresent() ? CARRYING : OUTLINE),
                    label(box, word.isPresent() ? -LINE / 3 : 0, plan.site(end).label(), NAME)));
            word.ifPresent(text -> shapes.add(label(box, LINE / 3, text, WORD)));
            sketch.add(plan.site(end).name() + word.map(text -> ": " + text).orElse(""), shapes);
        }
    }

    private static Legend legend() {
        Legend legend = new Legend();
        for (PeState state : PeState.values()) {
            legend.box(colour(state), OUTLINE, state.word());
        }
        return legend;
    }

    private List<Shape> tile(int pe, Rgb fill, Pen pen, String operation) {
        Rect box = plan.box(pe);
        return new ArrayList<>(List.of(
                new Shape.Box(box, INSET, fill, pen),
                label(box, -LINE, plan.sites().get(pe).name(), NAME),
                label(box, 0, operation, OPERATION)));
    }

    private static Shape label(Rect box, double down, String text, Type type) {
        return new Shape.Label(
                box.centre().plus(0, down), Shape.Align.MIDDLE, type.fit(text, box.width() - 2 * INSET), type);
    }

    private static List<Shape> bar(Rect box, Profile.Row row, long cycles) {
        List<Shape> shapes = new ArrayList<>();
        double x = box.x() + INSET;
        for (PeState state : PeState.values()) {
            if (row.cyclesIn(state) > 0) {
                double width = (box.width() - 2 * INSET) * row.cyclesIn(state) / cycles;
                shapes.add(new Shape.Box(
                        new Rect(x, box.bottom() - LINE, width, LINE - INSET), 0, colour(state), Pen.NONE));
                x += width;
            }
        }
        return shapes;
    }

    private void word(Link link, long word) {
        List<Point> way = way(link);
        Point middle = way.size() > 2
                ? way.get(1).towards(way.get(2), 0.5)
                : way.get(0).towards(way.get(1), 0.5);
        Point last = way.get(way.size() - 1);
        boolean isLevel =
                Math.abs(way.get(0).x() - last.x()) > Math.abs(way.get(0).y() - last.y());
        // Words that go opposite ways stand on opposite sides.
        double side = link.from() < link.to() ? 1 : -1;
        String text = WORD.fit(Long.toString(word), Floorplan.PITCH / 3);
        List<Shape> shapes = new ArrayList<>(Arrows.through(way, CARRYING));
        shapes.add(new Shape.Label(
                isLevel ? middle.plus(0, -side * WORD.size()) : middle.plus(side * (INSET + WORD.width(text) / 2), 0),
                Shape.Align.MIDDLE,
                text,
                WORD));
        sketch.add(
                word + " from " + plan.site(link.from()).name() + " to "
                        + plan.site(link.to()).name(),
                shapes);
    }

    /** From edge to edge. A long link along a row or a column goes round the PEs between its ends. */
    private List<Point> way(Link link) {
        Rect from = plan.box(link.from());
        Rect to = plan.box(link.to());
        Point start = from.centre();
        Point end = to.centre();
        if (start.distanceTo(end) < 2 * Floorplan.PITCH - 1 || start.x() != end.x() && start.y() != end.y()) {
            return List.of(edge(from, end), edge(to, start));
        }
        double right = start.x() == end.x() ? from.width() / 2 + 2 * INSET : 0;
        double down = start.x() == end.x() ? 0 : from.height() / 2 + 2 * INSET;
        double share = from.width() / 2 / start.distanceTo(end);
        Point out = start.towards(end, share).plus(right, down);
        Point back = end.towards(start, share).plus(right, down);
        return List.of(edge(from, out), out, back, edge(to, back));
    }

    private static Point edge(Rect box, Point aim) {
        Point centre = box.centre();
        double share = Math.min(
                box.width() / 2 / Math.abs(aim.x() - centre.x()), box.height() / 2 / Math.abs(aim.y() - centre.y()));
        return centre.towards(aim, Math.min(share, 1));
    }
}
