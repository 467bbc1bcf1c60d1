package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import dev.weft.kernel.data.Tensor;

/** Streams an input of the design. */
final class SourceUnit extends Unit {
    private final Role.Extent extent;
    private final Tensor data;
    private int next;

    SourceUnit(Node node, Role.Extent extent, Store store, int frames) {
        super(node, (long) extent.tokens() * frames);
        this.extent = extent;
        data = store.of(extent.data().storage());
    }

    @Override
    void connect() {
        outputs[0].from = data;
    }

    @Override
    long fire(long now) {
        outputs[0].fromOffset = extent.offset() + next * outputs[0].size;
        next = next + 1 == extent.tokens() ? 0 : next + 1;
        return 0;
    }
}
