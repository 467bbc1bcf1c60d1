package dev.weft.family.pipeline.cost.circuit;

import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;

/** What the circuit of a block of code has to know about its stage. */
public interface Surroundings {
    /** What a call of the family is in hardware. */
    enum Call {
        /** A constant in each lane. */
        LANE,
        /** An input, or an output of its operands and the conditions around it. */
        HANDSHAKE,
        /** Its operand, which the simulation checks on the way. */
        OPERAND,
        /** It is there for the simulation alone. */
        NOTHING
    }

    /** Whether an array is reached through an address, and so takes no multiplexers. */
    boolean isAddressed(Memory array);

    Call meaning(Expr.Supplied call);
}
