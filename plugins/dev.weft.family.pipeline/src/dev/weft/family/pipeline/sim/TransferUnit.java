package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Node;
import dev.weft.kernel.data.Tensor;

/** Takes tokens across a link. */
final class TransferUnit extends Unit {
    TransferUnit(Node node) {
        super(node, NEVER);
    }

    @Override
    void connect() {
        inputs[0].to = new Tensor(inputs[0].edge.token());
        outputs[0].from = inputs[0].to;
    }

    @Override
    long fire(long now) {
        return 0;
    }
}
