package dev.weft.family.dataflow.launch;

import dev.weft.family.dataflow.launch.compile.HyperOp;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import dev.weft.family.dataflow.launch.run.Tenant;
import dev.weft.model.source.Wording;
import dev.weft.report.Picture;
import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Sketch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Draws which HyperOp of a kernel may follow which. */
final class ControlFlow {
    private ControlFlow() {}

    static Picture picture(Tenant tenant) {
        return new Picture("hyperops", "HyperOps", Picture.Role.KERNEL, slot -> {
            Sketch sketch = new Sketch();
            GraphDrawing.add(graph(tenant), sketch);
            return sketch.finish();
        });
    }

    private static NodeGraph graph(Tenant tenant) {
        Pen pen = new Pen(Palette.MUTED, 1);
        List<NodeGraph.Node> nodes = new ArrayList<>();
        List<NodeGraph.Arc> arcs = new ArrayList<>();
        for (MappedOp mapped : tenant.ops()) {
            HyperOp op = mapped.op();
            String size = op.instructions().size() + " on "
                    + Wording.count(mapped.partSizes().size(), "CE");
            nodes.add(new NodeGraph.Node(
                    op.name(), op.name() + " " + op.role(), size, op.title(), Palette.COMPUTE, pen, Map.of()));
            op.successors()
                    .forEach(
                            next -> arcs.add(new NodeGraph.Arc(op.id(), next, "", "", pen, next <= op.id(), Map.of())));
        }
        return new NodeGraph(tenant.name(), nodes, arcs);
    }
}
