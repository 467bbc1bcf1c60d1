package dev.weft.kernel.loop;

import dev.weft.kernel.graph.Preset;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Memory;
import java.util.List;
import java.util.Optional;

/** What one operation of a loop does. Each may run on a branch that is not taken, so only a store has a guard. */
public sealed interface Instruction {
    Opcode opcode();

    List<Operand> operands();

    /** Where it reads or writes, if it is a load or a store. */
    default Optional<Address> access() {
        if (this instanceof Load load) {
            return Optional.of(load.address());
        }
        return this instanceof Store store ? Optional.of(store.address()) : Optional.empty();
    }

    /** The array that it reads or writes. */
    default Optional<Memory> memory() {
        return access().map(Address::memory);
    }

    /** Arithmetic or logic. */
    record Compute(Computation computation, List<Operand> operands) implements Instruction {
        @Override
        public Opcode opcode() {
            return computation.opcode();
        }
    }

    /** Reads memory in the cycle of its issue. Out of range it gives 0. */
    record Load(Address address) implements Instruction {
        @Override
        public Opcode opcode() {
            return Opcode.LOAD;
        }

        @Override
        public List<Operand> operands() {
            return List.of(address.offset());
        }
    }

    /** Writes memory at the end of the cycle of its issue, if its guard has the given truth. */
    record Store(Address address, Operand value, Operand guard, boolean when) implements Instruction {
        @Override
        public Opcode opcode() {
            return Opcode.STORE;
        }

        @Override
        public List<Operand> operands() {
            return List.of(address.offset(), value, guard);
        }
    }

    /** Makes its iteration the last one, unless its condition holds. */
    record Continue(Operand condition) implements Instruction {
        @Override
        public Opcode opcode() {
            return Opcode.BR;
        }

        @Override
        public List<Operand> operands() {
            return List.of(condition);
        }
    }

    /**
     * The element at {@code base + stride * iteration + offset}, in {@code i32}. The memory operation keeps the first
     * two terms in a pointer of its own; only the offset takes other operations.
     *
     * @param base an index into the loop's invariants
     */
    record Address(Memory memory, int base, int stride, Operand offset) {
        public Preset.Pointer pointer() {
            return new Preset.Pointer(memory.name(), base, stride);
        }
    }
}
