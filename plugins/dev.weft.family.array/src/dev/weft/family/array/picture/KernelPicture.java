package dev.weft.family.array.picture;

import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Sketch;
import java.util.Map;
import java.util.Optional;

/** A loop's graph, with its critical recurrence, and under each name where the operation runs or what it gives. */
record KernelPicture(MappedLoop loop, Looks looks, Optional<Instant> instant) {
    private static final Pen ARC = new Pen(Palette.MUTED, 1);
    private static final String PIN_SIGN = "◥";

    Scene draw() {
        Sketch sketch = new Sketch();
        GraphDrawing.add(graph(), sketch);
        Legend legend = looks.legend();
        if (loop.graph().edges().stream().anyMatch(edge -> !edge.carriesValue())) {
            legend.arrow(ARC.withDashes(true), "order only");
        }
        if (loop.graph().edges().stream().anyMatch(edge -> edge.distance() > 0)) {
            legend.note("+n: n iterations later");
        }
        if (looks.hasPins()) {
            legend.note(PIN_SIGN + " pinned");
        }
        legend.addBelow(sketch);
        return sketch.finish();
    }

    NodeGraph graph() {
        return new NodeGraph(
                "loop",
                loop.graph().operations().stream().map(this::node).toList(),
                loop.graph().edges().stream().map(this::arc).toList());
    }

    private NodeGraph.Node node(Operation operation) {
        int index = operation.index();
        Placement placement = loop.mapping().placements().get(index);
        String detail = loop.fabric().row(placement.pe()) + "," + loop.fabric().col(placement.pe()) + " t"
                + placement.time() + (looks.isPinned(index) ? " " + PIN_SIGN : "");
        Rgb fill = looks.isMemoryAccess(index) ? Palette.MEMORY : Palette.COMPUTE;
        String tip = looks.tip(index);
        if (instant.isPresent()) {
            Instant.Issued issued = instant.get().issued().get(index);
            fill = issued == null ? Palette.PAPER : fill;
            detail = issued == null ? "" : issued.result().isEmpty() ? "#" + issued.iteration() : issued.result();
            tip += issued == null
                    ? ""
                    : "\nIteration " + issued.iteration()
                            + (issued.result().isEmpty() ? "" : " gives " + issued.result());
        }
        return new NodeGraph.Node(
                operation.name(),
                looks.label(index),
                detail,
                tip,
                fill,
                looks.outline(index),
                Map.of("opcode", operation.opcode()));
    }

    private NodeGraph.Arc arc(Edge edge) {
        String distance = Integer.toString(edge.distance());
        return new NodeGraph.Arc(
                edge.from(),
                edge.to(),
                edge.distance() == 0 ? "" : "+" + distance,
                looks.tip(edge),
                (looks.isCritical(edge) ? Looks.CRITICAL : ARC).withDashes(!edge.carriesValue()),
                edge.distance() > 0,
                edge.carriesValue() ? Map.of("distance", distance) : Map.of("distance", distance, "kind", "order"));
    }
}
