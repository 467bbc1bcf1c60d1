package dev.weft.family.dataflow.launch.parts;

import dev.weft.family.dataflow.launch.compile.HyperOp;
import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Wording;
import dev.weft.report.Picture;
import dev.weft.report.Playback;
import dev.weft.report.Sheet;
import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Sketch;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One HyperOp: its graph in the colours of its parts, and the parts as places to drag its instructions to. */
public record PartSheet(PinnedKernel kernel, Division division) implements Sheet {
    /** A report lays all of them out. */
    private static final int MOST_SHEETS = 32;

    /** For the HyperOps with the most instructions, in the kernel's order. */
    public static List<Sheet> of(PinnedKernel kernel) {
        return kernel.divisions().stream()
                .sorted(Comparator.comparingInt(division -> -division.partOf().size()))
                .limit(MOST_SHEETS)
                .sorted(Comparator.comparingInt(
                        division -> division.mapped().op().id()))
                .<Sheet>map(division -> new PartSheet(kernel, division))
                .toList();
    }

    private HyperOp op() {
        return division.mapped().op();
    }

    @Override
    public String id() {
        return op().name();
    }

    @Override
    public String title() {
        return op().title();
    }

    @Override
    public String caption() {
        return Wording.count(op().instructions().size(), "instruction") + " in "
                + Wording.count(division.parts().size(), "part") + ", with "
                + Wording.count(division.mapped().cutEdges(), "cut edge") + ". Those are dashed."
                + (kernel.divisions().size() > MOST_SHEETS
                        ? " Only the " + MOST_SHEETS + " largest HyperOps are drawn."
                        : "");
    }

    @Override
    public List<Picture> pictures() {
        return List.of(
                new Picture("graph", "Graph", Picture.Role.KERNEL, slot -> {
                    Sketch sketch = new Sketch();
                    GraphDrawing.add(graph().orElseThrow(), sketch);
                    return sketch.finish();
                }),
                new Picture("parts", "Parts", Picture.Role.HARDWARE, slot -> PartDrawing.of(kernel, division)));
    }

    @Override
    public int slots() {
        return 0;
    }

    @Override
    public Optional<NodeGraph> graph() {
        return Optional.of(new NodeGraph(
                op().name(),
                IntStream.range(0, op().instructions().size())
                        .mapToObj(this::node)
                        .toList(),
                op().dag().edges().stream()
                        .distinct()
                        .map(edge -> arc(edge.from(), edge.to()))
                        .toList()));
    }

    private NodeGraph.Node node(int index) {
        Instruction instruction = op().instructions().get(index);
        int part = division.partOf().get(index);
        boolean isPinned = kernel.isPinned(instruction.name());
        return new NodeGraph.Node(
                instruction.name(),
                instruction.opcode(),
                "part " + part,
                PartDrawing.tip(instruction, part, isPinned),
                PartDrawing.fill(part),
                PartDrawing.pen(part, isPinned),
                Map.of("part", Integer.toString(part)));
    }

    private NodeGraph.Arc arc(int from, int to) {
        int part = division.partOf().get(from);
        Pen pen = part == division.partOf().get(to)
                ? new Pen(Palette.series(part), 1)
                : new Pen(Palette.CRITICAL, 1.5, true);
        return new NodeGraph.Arc(from, to, "", "", pen, false, Map.of());
    }

    @Override
    public Optional<Playback> record(Cancellation cancellation) {
        return Optional.empty();
    }
}
