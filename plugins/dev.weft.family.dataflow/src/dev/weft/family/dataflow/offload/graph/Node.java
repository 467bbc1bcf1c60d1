package dev.weft.family.dataflow.offload.graph;

import dev.weft.riscv.isa.Category;
import dev.weft.riscv.isa.Instruction;
import java.util.List;
import java.util.Optional;

/**
 * An instruction after renaming.
 *
 * @param isSkippable whether an iteration that goes on to the next may leave it out
 * @param isForwarded a load that copies its {@link Input.Role#SECOND} input, a store's data, and accesses nothing
 */
public record Node(
        int index, int address, Instruction instruction, List<Input> inputs, boolean isSkippable, boolean isForwarded) {
    /** The unit that it needs. */
    public Category category() {
        return isForwarded ? Category.INTEGER : instruction.category();
    }

    /** Empty for an operand that it lacks, or that is x0. */
    public Optional<Input> input(Input.Role role) {
        return inputs.stream().filter(input -> input.role() == role).findFirst();
    }

    /** Where it goes if it is a branch or a jump, and is taken. */
    public int target() {
        return address + instruction.immediate();
    }

    public String mnemonic() {
        return instruction.operation().mnemonic();
    }
}
