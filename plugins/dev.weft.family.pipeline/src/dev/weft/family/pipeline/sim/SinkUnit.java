package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import dev.weft.kernel.data.Tensor;

/** Fills an output of the design. Each frame replaces the one before. */
final class SinkUnit extends Unit {
    private final Role.Extent extent;
    private final Tensor data;
    private final long[] frameEnds;
    private int frame;
    private int next;

    SinkUnit(Node node, Role.Extent extent, Store store, int frames) {
        super(node, (long) extent.tokens() * frames);
        this.extent = extent;
        data = store.of(extent.data().storage());
        frameEnds = new long[frames];
    }

    @Override
    void connect() {
        inputs[0].to = data;
        inputs[0].toOffset = extent.offset();
    }

    @Override
    long fire(long now) {
        if (++next == extent.tokens()) {
            next = 0;
            frameEnds[frame++] = now;
        }
        inputs[0].toOffset = extent.offset() + next * inputs[0].size;
        return 0;
    }

    long endOfFrame(int number) {
        return frameEnds[number];
    }
}
