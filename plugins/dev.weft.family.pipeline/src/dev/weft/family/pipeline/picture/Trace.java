package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.sim.Observer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records the nodes and the lanes for which a chart has room. */
public final class Trace implements Observer {
    private static final int MOST_NODES = 64;
    private static final int MOST_OF_A_BLOCK = 8;
    private static final int MOST_LANES = 64;
    private static final int MOST_LANES_OF_A_NODE = 16;

    private final TraceWindow window;
    private final Map<Node, Timeline> timelines = new LinkedHashMap<>();

    public Trace(Netlist netlist, TraceWindow window) {
        this.window = window;
        int lanesLeft = window.cyclesInColumn() == 1 ? MOST_LANES : 0;
        for (Block block : Block.of(netlist)) {
            List<Node> nodes = block.nodes();
            for (int index = 0; index < nodes.size() && timelines.size() < MOST_NODES; index++) {
                if (index < MOST_OF_A_BLOCK - 1 || index == nodes.size() - 1) {
                    Node node = nodes.get(index);
                    int lanes = Math.min(markingLanes(node), Math.min(lanesLeft, MOST_LANES_OF_A_NODE));
                    lanesLeft -= lanes;
                    timelines.put(node, new Timeline(block, node, window, lanes));
                }
            }
        }
    }

    static int markingLanes(Node node) {
        return node.code()
                .filter(code -> code.calls(Intrinsic.MARK))
                .map(code -> code.lanes().orElse(1))
                .orElse(0);
    }

    @Override
    public Track of(Node node) {
        return timelines.containsKey(node) ? timelines.get(node) : NONE.of(node);
    }

    /** Call it when the run has ended, at some tick. */
    public Trace finish(long end) {
        timelines.values().forEach(timeline -> timeline.finish(end));
        return this;
    }

    TraceWindow window() {
        return window;
    }

    /** From the inputs to the outputs. */
    List<Timeline> timelines() {
        return List.copyOf(timelines.values());
    }
}
