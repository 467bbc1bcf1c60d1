package dev.weft.family.dataflow.mesh;

import dev.weft.engine.grid.Link;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.dataflow.view.Floorplan;
import dev.weft.model.source.Location;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mesh with its queue of configurations, and where a picture shows its parts. */
final class MeshPlan {
    private static final Pen BUS = new Pen(Palette.series(4).towards(Palette.PAPER, 0.65), 2);
    private static final double BEYOND = 0.8;
    private static final double BUS_OFFSET = 0.38;
    private static final double BUS_ROOM = 0.24;
    private static final double TAP = 0.18;
    private static final double STAGGER = 0.45;

    final Fabric fabric;
    final List<Configuration> queue;

    private final Map<Integer, List<Cell>> cells = new HashMap<>();
    /** The buses and edges that are in use, with the data that streams there. */
    private final Map<Wire, Set<String>> streams = new LinkedHashMap<>();

    private final Map<Wire, Integer> numbers = new HashMap<>();

    MeshPlan(Fabric fabric, List<Configuration> queue) {
        this.fabric = fabric;
        this.queue = queue;
        for (Configuration configuration : queue) {
            for (Cell cell : configuration.cells()) {
                cells.computeIfAbsent(cell.pe(), any -> new ArrayList<>()).add(cell);
                Stream.concat(
                                cell.inputs().stream().map(Cell.Input::wire),
                                cell.outputs().stream().map(Cell.Output::wire))
                        .filter(wire -> wire.kind() != Wire.Kind.LINK)
                        .forEach(this::streamsOn);
            }
            Stream.concat(configuration.feeds().stream(), configuration.collects().stream())
                    .forEach(terminal -> streamsOn(terminal.wire()).add(terminal.name()));
        }
    }

    private Set<String> streamsOn(Wire wire) {
        numbers.putIfAbsent(wire, fabric.size() + numbers.size());
        return streams.computeIfAbsent(wire, any -> new LinkedHashSet<>());
    }

    /** That of its last cell, if it has one. */
    Location locationOf(int pe) {
        List<Cell> own = cells.get(pe);
        return own == null
                ? fabric.part(pe).location()
                : own.get(own.size() - 1).location();
    }

    /** Where the picture shows a wire's word. */
    Link shown(Wire wire) {
        return wire.kind() == Wire.Kind.LINK
                ? new Link(wire.first(), wire.second())
                : new Link(numbers.get(wire), numbers.get(wire));
    }

    Floorplan floorplan() {
        List<String> labels = IntStream.range(0, fabric.size())
                .mapToObj(pe -> cells.getOrDefault(pe, List.of()).stream()
                        .map(Cell::label)
                        .filter(label -> !label.isEmpty())
                        .distinct()
                        .collect(Collectors.joining("/")))
                .toList();
        List<Link> links = new ArrayList<>(fabric.links);
        List<Floorplan.Site> terminals = new ArrayList<>();
        streams.forEach((wire, names) -> {
            Point place = place(wire);
            terminals.add(new Floorplan.Site(
                    fabric.describe(wire),
                    place.x(),
                    place.y(),
                    names.isEmpty() && wire.isBus() ? "bus" : String.join("/", names)));
            if (!wire.isBus()) {
                links.add(
                        wire.kind() == Wire.Kind.EDGE_IN
                                ? new Link(numbers.get(wire), wire.first())
                                : new Link(wire.first(), numbers.get(wire)));
            }
        });
        return new Floorplan(Floorplan.grid(fabric.cols, labels), links, this::buses, terminals);
    }

    /** Beyond the edge of the grid; further lanes, and the way out where there is a way in, lie further off. */
    private Point place(Wire wire) {
        if (wire.kind() == Wire.Kind.ROW_BUS) {
            return new Point(-BEYOND - STAGGER * wire.lane(), along(wire, MeshWords.ROW_BUSES));
        }
        if (wire.kind() == Wire.Kind.COLUMN_BUS) {
            return new Point(along(wire, MeshWords.COLUMN_BUSES), -BEYOND - STAGGER * wire.lane());
        }
        boolean isTwoWay = wire.kind() == Wire.Kind.EDGE_OUT
                && streams.containsKey(new Wire(Wire.Kind.EDGE_IN, wire.first(), wire.second(), wire.lane()));
        double out = BEYOND + STAGGER * wire.lane();
        double aside = isTwoWay ? -STAGGER : 0;
        Port.Kind side = wire.side();
        return new Point(
                wire.first() % fabric.cols + side.right * out + Math.abs(side.down) * aside,
                wire.first() / fabric.cols + side.down * out + Math.abs(side.right) * aside);
    }

    /** A bus runs in the gap after its row or column. */
    private double along(Wire bus, SettingKey<Integer> count) {
        return bus.first()
                + BUS_OFFSET
                + BUS_ROOM * bus.lane() / fabric.setting(count)
                + (bus.kind() == Wire.Kind.COLUMN_BUS ? BUS_ROOM / 6 : 0);
    }

    private void buses(Sketch sketch) {
        for (int lane = 0; lane < fabric.setting(MeshWords.ROW_BUSES); lane++) {
            for (int row = 0; row < fabric.rows; row++) {
                bus(new Wire(Wire.Kind.ROW_BUS, row, 0, lane), fabric.cols, sketch);
            }
        }
        for (int lane = 0; lane < fabric.setting(MeshWords.COLUMN_BUSES); lane++) {
            for (int col = 0; col < fabric.cols; col++) {
                bus(new Wire(Wire.Kind.COLUMN_BUS, col, 0, lane), fabric.rows, sketch);
            }
        }
    }

    private void bus(Wire bus, int pes, Sketch sketch) {
        boolean isRow = bus.kind() == Wire.Kind.ROW_BUS;
        Point end = place(bus);
        List<Shape> shapes = new ArrayList<>();
        Point joint = end;
        for (int pe = 0; pe < pes; pe++) {
            joint = isRow ? new Point(pe + TAP, end.y()) : new Point(end.x(), pe + TAP);
            shapes.add(line(joint, isRow ? new Point(joint.x(), bus.first()) : new Point(bus.first(), joint.y())));
        }
        shapes.add(line(end, joint));
        sketch.add(fabric.describe(bus), shapes);
    }

    private static Shape line(Point from, Point to) {
        return new Shape.Line(List.of(Floorplan.point(from.x(), from.y()), Floorplan.point(to.x(), to.y())), BUS);
    }
}
