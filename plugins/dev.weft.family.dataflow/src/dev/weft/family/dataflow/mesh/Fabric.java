package dev.weft.family.dataflow.mesh;

import dev.weft.engine.family.Component;
import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.view.Floorplan;
import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The hardware of a mesh: its PEs, its wires and its operators. */
final class Fabric {
    final int rows;
    final int cols;
    final ScalarType word;
    final int fifoDepth;
    final int linkLatency;
    final List<Link> links;

    private final Component architecture;
    private final List<Component> sites;
    private final Set<Link> linked;
    private final boolean isDuplex;
    private final Map<String, Operator> operators = new TreeMap<>();

    /** Reports the architecture's faults. */
    static Fabric of(Component architecture) {
        return new Fabric(architecture);
    }

    private Fabric(Component architecture) {
        this.architecture = architecture;
        Component.Layout layout = architecture
                .layout()
                .orElseThrow(() -> new ModelException(
                        architecture.location(), Wording.quote(architecture.name()) + " needs a `grid` of `pe`s"));
        rows = layout.rows();
        cols = layout.cols();
        sites = layout.sites();
        word = ScalarType.integer(true, setting(MeshWords.WIDTH));
        fifoDepth = setting(MeshWords.FIFO_DEPTH);
        linkLatency = setting(MeshWords.LINK_LATENCY);
        isDuplex = setting(MeshWords.DUPLEX);
        links = Topology.linksOf(architecture, rows, cols);
        linked = new HashSet<>(links);
        Diagnostics errors = new Diagnostics();
        architecture
                .partsOf(MeshWords.OPERATOR)
                .forEach(part -> errors.attempt(() -> operators.put(part.name(), Operator.of(part))));
        errors.throwIfErrors();
        if (!sites.stream().allMatch(site -> site.kind().equals(DataflowVocabulary.PE))) {
            errors.error(layout.location(), "only a `pe` can stand in the grid");
        }
        for (Component pe : architecture.partsOf(DataflowVocabulary.PE)) {
            pe.settings().find(MeshWords.OPS).orElse(List.of()).forEach(name -> errors.attempt(() -> operator(name)));
        }
        errors.throwIfErrors();
    }

    <T> T setting(SettingKey<T> key) {
        return architecture.settings().get(key);
    }

    int size() {
        return sites.size();
    }

    Component part(int pe) {
        return sites.get(pe);
    }

    String name(int pe) {
        return Floorplan.name(pe / cols, pe % cols);
    }

    int pe(int row, int col, Location place) {
        if (row >= rows || col >= cols) {
            throw new ModelException(
                    place, "there is no " + Floorplan.name(row, col) + " in a grid of " + rows + " by " + cols);
        }
        return row * cols + col;
    }

    private Operator operator(Value.Word name) {
        Operator operator = operators.get(name.name());
        if (operator == null) {
            throw new ModelException(
                    name.location(),
                    "unknown operator " + Wording.quote(name)
                            + (BuiltIn.named(name.name()).isPresent()
                                    ? "; add " + Wording.quote("operator " + name + ";") + " to the architecture"
                                    : Wording.hint(name.name(), operators.keySet())));
        }
        return operator;
    }

    /** One that a PE may be given. */
    Operator operator(Value.Word name, int pe) {
        Operator operator = operator(name);
        if (part(pe).settings()
                .find(MeshWords.OPS)
                .filter(ops -> ops.stream().noneMatch(op -> op.name().equals(name.name())))
                .isPresent()) {
            throw new ModelException(
                    name.location(),
                    name(pe) + " cannot do " + Wording.quote(name) + "; add it to the `ops` of "
                            + Wording.quote(part(pe).name()));
        }
        return operator;
    }

    /** The wire that a PE reads or drives at a port. */
    Wire wire(int pe, Port port, boolean isRead) {
        Port.Kind kind = port.kind();
        if (kind == Port.Kind.ROW_BUS) {
            return new Wire(Wire.Kind.ROW_BUS, pe / cols, 0, lane(port, MeshWords.ROW_BUSES));
        }
        if (kind == Port.Kind.COLUMN_BUS) {
            return new Wire(Wire.Kind.COLUMN_BUS, pe % cols, 0, lane(port, MeshWords.COLUMN_BUSES));
        }
        int lane = lane(port, MeshWords.LANES);
        int row = kind == Port.Kind.PEER ? port.row() : pe / cols + kind.down;
        int col = kind == Port.Kind.PEER ? port.col() : pe % cols + kind.right;
        if (kind != Port.Kind.PEER && (row < 0 || col < 0 || row == rows || col == cols)) {
            return new Wire(isRead ? Wire.Kind.EDGE_IN : Wire.Kind.EDGE_OUT, pe, kind.ordinal(), lane);
        }
        int other = pe(row, col, port.location());
        Link link = isRead ? new Link(other, pe) : new Link(pe, other);
        if (!linked.contains(link)) {
            throw new ModelException(
                    port.location(),
                    "there is no link from " + name(link.from()) + " to " + name(link.to()) + "; add it to `links`");
        }
        return new Wire(Wire.Kind.LINK, link.from(), link.to(), lane);
    }

    private int lane(Port port, SettingKey<Integer> count) {
        if (port.lane() >= setting(count)) {
            throw new ModelException(
                    port.location(),
                    "there is no " + Wording.quote(port) + ", since " + Wording.quote(count.name()) + " is "
                            + setting(count));
        }
        return port.lane();
    }

    /** What only one may drive in a cycle. Both ways of a two-way link are one medium. */
    Wire medium(Wire wire) {
        return wire.kind() == Wire.Kind.LINK && !isDuplex && wire.first() > wire.second()
                ? new Wire(wire.kind(), wire.second(), wire.first(), wire.lane())
                : wire;
    }

    String describe(Wire wire) {
        return (wire.lane() > 0 ? "lane " + wire.lane() + " of " : "")
                + switch (wire.kind()) {
                    case LINK -> "the link between " + name(wire.first()) + " and " + name(wire.second());
                    case EDGE_IN, EDGE_OUT -> "the " + wire.side().word() + " edge of " + name(wire.first());
                    case ROW_BUS -> "the bus of row " + wire.first();
                    case COLUMN_BUS -> "the bus of column " + wire.first();
                };
    }
}
