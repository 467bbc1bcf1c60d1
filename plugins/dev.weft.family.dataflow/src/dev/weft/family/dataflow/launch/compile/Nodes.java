package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.lower.OperationNames;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes the nodes of a kernel, segment by segment. It folds constants and shares subexpressions on the way. */
final class Nodes {
    private static final int MOST_NODES = 300_000;

    private final Location kernel;
    private final Map<List<Object>, Node> constants = new HashMap<>();
    private final Map<List<Object>, Node> shared = new HashMap<>();
    private Segment segment;
    private OperationNames.Statement statement;
    private int count;

    Nodes(Location kernel) {
        this.kernel = kernel;
    }

    int count() {
        return count;
    }

    Segment segment() {
        return segment;
    }

    void begin(Segment next) {
        segment = next;
        shared.clear();
    }

    OperationNames.Statement statement() {
        return statement;
    }

    /** The nodes that follow are named after it. */
    void nameAfter(OperationNames.Statement next) {
        statement = next;
    }

    Node constant(ScalarType type, long value) {
        return constants.computeIfAbsent(
                List.of(type, value), any -> new Node(-1, new Node.Literal(value), List.of(), null, type, null, null));
    }

    Node add(Node.Form form, List<Node> operands, Node.Guard guard, ScalarType type) {
        if (count == MOST_NODES) {
            throw new ModelException(kernel, "the kernel has more than " + MOST_NODES + " operations; unroll less");
        }
        Node node = new Node(count++, form, operands, guard, type, segment, statement.deferred(statement.location()));
        (form instanceof Node.Signal ? segment.exits : segment.nodes).add(node);
        return node;
    }

    /** For an action with no effect. */
    Node share(Action action, List<Node> operands, Node.Guard guard, ScalarType type) {
        return shared.computeIfAbsent(
                Arrays.asList(action, operands, guard), any -> add(new Node.Plain(action), operands, guard, type));
    }

    Node compute(Opcode opcode, ScalarType type, Node... operands) {
        return compute(Computation.of(opcode, type), List.of(operands));
    }

    Node select(ScalarType type, Node condition, Node then, Node otherwise) {
        if (condition.isConstant() || then == otherwise) {
            return condition.is(0) ? otherwise : then;
        }
        return compute(Opcode.SELECT, type, condition, then, otherwise);
    }

    Node compute(Computation computation, List<Node> given) {
        if (given.stream().allMatch(Node::isConstant)) {
            long[] values =
                    Arrays.copyOf(given.stream().mapToLong(Node::constant).toArray(), Instruction.MOST_OPERANDS);
            return constant(computation.resultType(), computation.evaluate(values[0], values[1], values[2]));
        }
        boolean isInteger = !computation.opcode().isFloat() && computation.opcode() != Opcode.SELECT;
        List<Node> operands = isInteger
                ? given.stream()
                        .map(operand -> withoutCast(operand, computation.operandType()))
                        .toList()
                : given;
        return (isInteger ? simplified(computation, operands) : Optional.<Node>empty())
                .orElseGet(() -> share(new Action.Compute(computation), operands, null, computation.resultType()));
    }

    /** An operation wraps its operands anyway, so a cast that keeps as many bits is needless. */
    private static Node withoutCast(Node operand, ScalarType wrappedTo) {
        return computationOf(operand)
                .filter(cast -> cast.opcode() == Opcode.CAST && keeps(cast, wrappedTo.bits()))
                .map(cast -> operand.operands.get(0))
                .orElse(operand);
    }

    /** Whether it works on at least so many low bits. */
    static boolean keeps(Computation computation, int bits) {
        return computation.operandType().bits() >= bits
                && computation.resultType().bits() >= bits;
    }

    static Optional<Computation> computationOf(Node node) {
        return node.as(Action.Compute.class).map(Action.Compute::computation);
    }

    private Optional<Node> simplified(Computation computation, List<Node> operands) {
        Node first = operands.get(0);
        if (computation.opcode() == Opcode.CAST) {
            return passes(computation, first) ? Optional.of(first) : narrowed(computation, first);
        }
        for (int side = 0; operands.size() == 2 && side < (computation.opcode().isCommutative() ? 2 : 1); side++) {
            Node other = operands.get(1 - side);
            boolean isNeutral =
                    switch (computation.opcode()) {
                        case ADD, SUB, OR, XOR, SHL, SHR -> other.is(0);
                        case MUL -> other.is(1);
                        default -> false;
                    };
            if (isNeutral && passes(computation, operands.get(side))) {
                return Optional.of(operands.get(side));
            }
        }
        return Optional.empty();
    }

    private static boolean passes(Computation computation, Node operand) {
        return computation.operandType().includes(operand.type)
                && computation.resultType().includes(operand.type);
    }

    /** Lets the operation before a narrowing cast give the narrow result itself. */
    private Optional<Node> narrowed(Computation cast, Node operand) {
        ScalarType narrow = cast.resultType();
        return computationOf(operand)
                .filter(inner -> operand.segment == segment && !inner.opcode().isFloat())
                .filter(inner ->
                        keeps(cast, narrow.bits()) && inner.resultType().bits() >= narrow.bits())
                .map(inner -> share(
                        new Action.Compute(new Computation(inner.opcode(), inner.operandType(), narrow)),
                        operand.operands,
                        null,
                        narrow));
    }

    /** Holds where both do. The outer may be null. */
    Node.Guard both(Node.Guard outer, Node.Guard inner) {
        if (outer == null) {
            return inner;
        }
        Node off = constant(ScalarType.BOOL, inner.when() ? 0 : 1);
        Node then = outer.when() ? inner.condition() : off;
        Node otherwise = outer.when() ? off : inner.condition();
        return new Node.Guard(select(inner.condition().type, outer.condition(), then, otherwise), inner.when());
    }
}
