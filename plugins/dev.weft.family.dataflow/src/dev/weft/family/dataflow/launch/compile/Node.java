package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.lower.OperationNames;
import dev.weft.kernel.tree.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A value or an effect of a kernel, before it is known which HyperOp holds it. */
final class Node {
    final int id;
    final Form form;
    final List<Node> operands;
    /** Null if it always runs. */
    final Guard guard;
    /** Holds all its values. */
    final ScalarType type;
    /** Null for a constant, as is its name. */
    final Segment segment;

    final OperationNames.Name name;
    boolean isLive;
    /** Of a store that another replaces before anything reads it. */
    boolean isOverwritten;

    /** What a node does. */
    sealed interface Form {}

    record Literal(long value) implements Form {}

    record Plain(Action action) implements Form {}

    /** A variable as a segment finds it, whichever way led there. */
    record Get(Merge merge) implements Form {}

    /** Gives a variable to a segment that may follow. */
    record Put(Merge merge, Hint hint) implements Form {}

    /** Gives a segment its predicate. With no target, it ends the kernel. */
    record Signal(Segment target, Hint hint) implements Form {}

    /** Holds if the condition has that truth. */
    record Guard(Node condition, boolean when) {
        Guard negated() {
            return new Guard(condition, !when);
        }
    }

    /** A variable at a place where ways meet. */
    static final class Merge {
        final Segment segment;
        final List<Node> puts = new ArrayList<>();
        /** Its place among the inputs of the segment's first HyperOp, unless it has a cell. */
        int slot;
        /** Null unless it goes through memory. */
        Memory cell;

        Merge(Segment segment) {
            this.segment = segment;
        }
    }

    Node(
            int id,
            Form form,
            List<Node> operands,
            Guard guard,
            ScalarType type,
            Segment segment,
            OperationNames.Name name) {
        this.id = id;
        this.form = form;
        this.operands = operands;
        this.guard = guard;
        this.type = type;
        this.segment = segment;
        this.name = name;
    }

    boolean isConstant() {
        return form instanceof Literal;
    }

    long constant() {
        return ((Literal) form).value();
    }

    boolean is(long value) {
        return isConstant() && constant() == value;
    }

    <T extends Action> Optional<T> as(Class<T> kind) {
        return form instanceof Plain plain && kind.isInstance(plain.action())
                ? Optional.of(kind.cast(plain.action()))
                : Optional.empty();
    }

    /** Its operands and its guard's condition, without constants. */
    List<Node> needs() {
        return Stream.concat(operands.stream(), Stream.ofNullable(guard).map(Guard::condition))
                .filter(node -> !node.isConstant())
                .toList();
    }
}
