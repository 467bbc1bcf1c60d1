package dev.weft.family.array.picture;

import dev.weft.engine.grid.Link;
import dev.weft.engine.placement.Position;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Wording;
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
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The PEs with their operations, shaded by their load, and the routes between them. With all slots together, a PE has
 * a row for each slot, and an arrow from a neighbour in its row points at the slot in which its value can be used.
 */
final class FabricPicture {
    /** Above this II, a PE lists its operations without the idle slots between them. */
    private static final int MOST_ROWS = 12;

    private static final double HEADER = 15;
    private static final double ROW = Chips.HEIGHT + 2;
    private static final double PADDING = 4;
    private static final double NARROWEST = 84;
    private static final double GAP = 34;
    private static final double LABELLED_GAP = 76;
    private static final Type SITE = new Type(9, Palette.INK);
    private static final Pen TRACK = new Pen(Palette.FAINT, 1);
    private static final Pen TILE = new Pen(Palette.MUTED, 1);
    private static final double ROUTE_WIDTH = 1.5;
    private static final double PASSAGE_PALENESS = 0.3;

    private final MappedLoop loop;
    private final Fabric fabric;
    private final Occupancy occupancy;
    private final Looks looks;
    private final Chips chips;
    private final OptionalInt slot;
    private final Optional<Instant> instant;
    private final Floorplan plan;
    private final Sketch sketch = new Sketch();

    /** An instant needs its slot. */
    FabricPicture(MappedLoop loop, Occupancy occupancy, Looks looks, OptionalInt slot, Optional<Instant> instant) {
        this.loop = loop;
        this.occupancy = occupancy;
        this.looks = looks;
        this.slot = slot;
        this.instant = instant;
        fabric = loop.fabric();
        chips = new Chips(looks);
        // The width leaves out where operations are, so that the picture keeps its shape through edits.
        double width = Math.max(
                NARROWEST,
                IntStream.range(0, loop.graph().size())
                                .mapToDouble(operation -> chips.width(new Occupancy.Issue(operation, 0, true)))
                                .max()
                                .orElse(0)
                        + Chips.NOTE.width("t00")
                        + 2 * PADDING);
        int rows = slot.isPresent()
                ? 2
                : loop.ii() <= MOST_ROWS
                        ? loop.ii()
                        : occupancy.busyPes().stream()
                                .mapToInt(pe -> occupancy.issues(pe).size())
                                .max()
                                .orElse(1);
        plan = new Floorplan(
                fabric,
                width,
                HEADER + rows * ROW + 1,
                HEADER - 1,
                slot.isPresent() ? LABELLED_GAP : GAP,
                slot.isPresent() ? 1 : loop.ii());
    }

    Scene draw() {
        BitSet shown = occupancy.shownPes();
        tracks(shown);
        boolean mixed =
                shown.stream().mapToObj(pe -> fabric.pe(pe).name()).distinct().count() > 1;
        shown.stream().forEach(pe -> tile(pe, mixed));
        Set<Integer> labelled = new HashSet<>();
        loop.mapping().routes().forEach(route -> route(route, labelled));
        Set<Step.Kind> detours = EnumSet.noneOf(Step.Kind.class);
        loop.mapping().routes().forEach(route -> detour(route).ifPresent(detours::add));
        occupancy.busyPes().forEach(this::operations);
        Legend legend = chips.legend(occupancy)
                .arrow(new Pen(Palette.series(0), ROUTE_WIDTH), "a value, in its producer's colour")
                .heat("issue slots in use, 0 to 100%");
        detours.forEach(kind -> legend.arrow(new Pen(Palette.series(0), ROUTE_WIDTH, true), wayOf(kind)));
        legend.note(instant.map(now -> "cycle " + now.cycle() + ", ").orElse("")
                + (slot.isPresent() ? "slot " + slot.getAsInt() + " of " : "all slots of ") + "II " + loop.ii());
        instant.ifPresent(any -> legend.note("#n: iteration n"));
        if (shown.cardinality() < fabric.size()) {
            legend.note("part of " + fabric.rows() + "x" + fabric.cols());
        }
        legend.addBelow(sketch);
        return sketch.finish();
    }

    private void tracks(BitSet shown) {
        Set<Link> drawn = new HashSet<>();
        for (Link link : fabric.links()) {
            if (shown.get(link.from())
                    && shown.get(link.to())
                    && drawn.add(new Link(Math.min(link.from(), link.to()), Math.max(link.from(), link.to())))) {
                plan.track(link).forEach(points -> sketch.add(new Shape.Line(points, TRACK)));
            }
        }
    }

    private void tile(int pe, boolean withType) {
        Rect box = plan.tile(pe);
        PeType type = fabric.pe(pe);
        double room = box.width() - 2 * PADDING;
        String site = fabric.row(pe) + "," + fabric.col(pe) + (withType ? " " + type.name() : "");
        List<Shape> shapes = new ArrayList<>();
        shapes.add(new Shape.Box(box, PADDING, Palette.heat(occupancy.load(pe)), TILE));
        shapes.add(new Shape.Label(
                new Point(box.x() + PADDING, box.y() + HEADER / 2), Shape.Align.START, SITE.fit(site, room), SITE));
        String tip = "PE " + fabric.describe(pe) + ": " + type.name() + "\n"
                + occupancy.issues(pe).size() + " of " + Wording.count(loop.ii(), "issue slot") + " in use";
        if (slot.isPresent()) {
            List<String> held = instant.map(now -> now.inRegisters().getOrDefault(pe, List.of()))
                    .orElseGet(() -> occupancy.registers(pe, slot.getAsInt()).stream()
                            .map(value -> looks.name(value.producer()))
                            .toList());
            tip += "\n" + Wording.count(held.size(), "value") + " held, with "
                    + Wording.count(type.registers(), "register")
                    + (type.inputBuffers() == 0 ? "" : " and " + Wording.count(type.inputBuffers(), "input buffer"))
                    + (held.isEmpty() ? "" : ": " + String.join(", ", held));
            if (!held.isEmpty()) {
                String list = "regs " + String.join(" ", held);
                shapes.add(new Shape.Label(
                        new Point(box.x() + PADDING, box.bottom() - ROW / 2),
                        Shape.Align.START,
                        SITE.width(list) <= room ? list : SITE.fit(Wording.count(held.size(), "register"), room),
                        SITE));
            }
        }
        sketch.add(new Subject.Site(Position.at(fabric.row(pe), fabric.col(pe))), tip, shapes);
    }

    private void operations(int pe) {
        Rect tile = plan.tile(pe);
        List<Occupancy.Issue> issues =
                slot.isPresent() ? occupancy.issue(pe, slot.getAsInt()).stream().toList() : occupancy.issues(pe);
        for (int index = 0; index < issues.size(); index++) {
            Occupancy.Issue issue = issues.get(index);
            int row = slot.isEmpty() && loop.ii() <= MOST_ROWS ? occupancy.slot(issue.time()) : index;
            Rect box = new Rect(
                    tile.x() + PADDING, tile.y() + HEADER + row * ROW, tile.width() - 2 * PADDING, Chips.HEIGHT);
            Optional<Instant.Issued> issued = instant.filter(any -> !issue.isMove())
                    .map(now -> now.issued().get(issue.operation()));
            String note = instant.isEmpty()
                    ? "t" + issue.time()
                    : issued.map(done -> "#" + done.iteration()).orElse("");
            chips.add(sketch, issue, box, note, instant.isEmpty() || issued.isPresent() || issue.isMove());
        }
    }

    /** Routes of one value share links, each of which needs only one label. */
    private void route(Route route, Set<Integer> labelled) {
        Edge edge = loop.graph().edges().get(route.edge());
        Pen pen = new Pen(looks.colour(edge.from()), ROUTE_WIDTH);
        List<Shape> shapes = new ArrayList<>();
        StringBuilder tip = new StringBuilder(looks.tip(edge));
        Point arrival = null;
        for (Step step : route.steps()) {
            arrival = step.kind() == Step.Kind.MOVE ? null : arrival;
            int own = occupancy.slot(step.time());
            if (step.kind() != Step.Kind.LINK
                    || slot.orElse(own) != own
                    || instant.filter(now -> !now.onLinks().containsKey(step.resource()))
                            .isPresent()) {
                continue;
            }
            Link link = fabric.links().get(step.resource());
            List<List<Point>> pieces = plan.lane(link, slot.isPresent() ? 0 : own);
            pieces.forEach(points -> shapes.addAll(Arrows.through(points, pen)));
            if (arrival != null && slot.isEmpty()) {
                shapes.add(
                        passage(arrival, plan.tile(link.from()), pieces.get(0).get(0), pen.colour()));
            }
            List<Point> last = pieces.get(pieces.size() - 1);
            arrival = last.get(last.size() - 1);
            Optional<String> value = instant.map(now -> now.onLinks().get(step.resource()));
            tip.append("\n")
                    .append(fabric.describe(link.from()))
                    .append(" to ")
                    .append(fabric.describe(link.to()))
                    .append(value.map(text -> " carries " + text).orElse(" at time " + step.time()));
            if (slot.isPresent() && labelled.add(step.resource())) {
                shapes.add(label(link, pieces.get(0), value.orElse(looks.name(edge.from())), pen.colour()));
            }
        }
        if (!shapes.isEmpty()) {
            sketch.add(new Subject.Dependence(looks.name(edge.from()), looks.name(edge.to())), tip.toString(), shapes);
        }
    }

    /** Draws where a value reaches another PE by no link, in the slot in which it is read. Gives what holds it. */
    private Optional<Step.Kind> detour(Route route) {
        Edge edge = loop.graph().edges().get(route.edge());
        List<Step> steps = route.steps();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            int reader = index + 1 < steps.size()
                    ? steps.get(index + 1).pe(fabric)
                    : loop.mapping().placements().get(edge.to()).pe();
            int own = occupancy.slot(step.time());
            if ((step.kind() == Step.Kind.SPILL || step.kind() == Step.Kind.SHARED)
                    && reader != step.resource()
                    && slot.orElse(own) == own) {
                Rect from = plan.tile(step.resource());
                Rect to = plan.tile(reader);
                sketch.add(
                        new Subject.Dependence(looks.name(edge.from()), looks.name(edge.to())),
                        looks.tip(edge) + "\n" + wayOf(step.kind()) + ", read at time " + step.time(),
                        Arrows.through(
                                List.of(rim(from, to), rim(to, from)),
                                new Pen(looks.colour(edge.from()), ROUTE_WIDTH, true)));
                return Optional.of(step.kind());
            }
        }
        return Optional.empty();
    }

    private static String wayOf(Step.Kind holder) {
        return holder == Step.Kind.SPILL ? "through global memory" : "through the row's file";
    }

    /** Where the line between two tiles' centres leaves the first. */
    private static Point rim(Rect tile, Rect other) {
        Point centre = tile.centre();
        double share = Math.min(
                tile.width() / 2 / Math.abs(other.centre().x() - centre.x()),
                tile.height() / 2 / Math.abs(other.centre().y() - centre.y()));
        return centre.towards(other.centre(), share);
    }

    /** A value's way through the switch of a PE, behind the PE's operations. */
    private static Shape passage(Point in, Rect tile, Point out, Rgb colour) {
        Point centre = tile.centre();
        boolean sideways = Math.abs(in.x() - centre.x()) / tile.width() > Math.abs(in.y() - centre.y()) / tile.height();
        boolean turns = sideways
                != Math.abs(out.x() - centre.x()) / tile.width() > Math.abs(out.y() - centre.y()) / tile.height();
        List<Point> points = turns
                ? List.of(in, sideways ? new Point(out.x(), in.y()) : new Point(in.x(), out.y()), out)
                : List.of(in, out);
        return new Shape.Line(
                Arrows.rounded(points, 2 * PADDING), new Pen(colour.towards(Palette.PAPER, PASSAGE_PALENESS), 1));
    }

    /** Beside the line, on the side away from the link in the other direction. */
    private Shape label(Link link, List<Point> points, String text, Rgb colour) {
        Type type = new Type(SITE.size(), colour, instant.isPresent());
        Point start = points.get((points.size() - 1) / 2);
        Point end = points.get((points.size() + 1) / 2);
        int away = link.from() < link.to() ? -1 : 1;
        String fitted = type.fit(text, LABELLED_GAP - PADDING);
        if (start.y() == end.y()) {
            return new Shape.Label(
                    start.towards(end, 0.5).plus(0, away * (type.size() - 1)), Shape.Align.MIDDLE, fitted, type);
        }
        // Off the middle, so that labels between two columns, and those of crossing lines, miss each other.
        return new Shape.Label(
                start.towards(end, 0.3).plus(away * PADDING, 0),
                away < 0 ? Shape.Align.END : Shape.Align.START,
                fitted,
                type);
    }
}
