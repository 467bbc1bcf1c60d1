package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Memory;

/** What an instruction does. Operands beyond those that it needs only make it wait. */
public sealed interface Action {
    String opcode();

    /** Arithmetic. */
    record Compute(Computation computation) implements Action {
        @Override
        public String opcode() {
            return computation.opcode().text();
        }
    }

    /** A call of a function for which CEs have a unit. */
    record Custom(CustomCall call) implements Action {
        @Override
        public String opcode() {
            return call.function();
        }
    }

    /** Copies its first operand, to widen a fan-out or to join sequencing edges. */
    record Move() implements Action {
        @Override
        public String opcode() {
            return Opcode.MOV.text();
        }
    }

    /**
     * A load or a store. A store's first operand is its value.
     *
     * @param isIndexed whether the next operand is added to the offset
     */
    record Access(Memory memory, boolean stores, boolean isIndexed, int offset) implements Action {
        @Override
        public String opcode() {
            return (stores ? Opcode.STORE : Opcode.LOAD).text();
        }
    }

    /** Gives its first operand to the forwarder, for an input of another HyperOp. */
    record Send(int target, int slot, Hint hint) implements Action {
        /** As a slot. */
        public static final int PREDICATE = -1;
        /** As a target: the kernel has ended. */
        public static final int HOST = -1;

        @Override
        public String opcode() {
            return "send";
        }
    }
}
