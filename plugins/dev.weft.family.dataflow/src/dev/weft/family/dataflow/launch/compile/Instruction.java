package dev.weft.family.dataflow.launch.compile;

import dev.weft.model.source.Location;
import java.util.List;
import java.util.Optional;

/**
 * One node of a HyperOp.
 *
 * @param operands its predicate last, if it has one
 * @param runsWhen the truth that the predicate must have. Otherwise it does nothing, and its result is 0
 */
public record Instruction(
        String name, Action action, List<Source> operands, Optional<Boolean> runsWhen, Location location) {
    /** Beside the predicate. */
    public static final int MOST_OPERANDS = 3;

    public static final int MOST_DESTINATIONS = 3;

    /** Where an operand comes from. */
    public sealed interface Source {}

    /** Loaded with the instruction. */
    public record Constant(long value) implements Source {}

    /** An input of the HyperOp. */
    public record Input(int slot) implements Source {}

    /** That of an earlier instruction. */
    public record Result(int instruction) implements Source {}

    public String opcode() {
        return action.opcode();
    }

    /** The function of the custom unit that it needs. */
    public Optional<String> unit() {
        return action instanceof Action.Custom ? Optional.of(action.opcode()) : Optional.empty();
    }
}
