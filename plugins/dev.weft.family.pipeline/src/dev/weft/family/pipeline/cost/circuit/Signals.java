package dev.weft.family.pipeline.cost.circuit;

import dev.weft.family.pipeline.cost.circuit.Signal.Form;
import dev.weft.family.pipeline.cost.circuit.Signal.Recipe;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.op.Opcode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes the signals of one circuit. It folds constants, drops what changes nothing, and builds equal terms once. */
final class Signals {
    private static final long FLOAT_BITS = 0xFFFF_FFFFL;

    /** A new signal takes memory, so it weighs more than a step that only takes time. */
    private static final int STEPS_FOR_A_SIGNAL = 4;

    private final List<Signal> all = new ArrayList<>();
    private final Map<Recipe, Signal> known = new HashMap<>();
    private final Effort effort;
    private Labels labels = Labels.of("");

    Signals(Effort effort) {
        this.effort = effort;
    }

    List<Signal> all() {
        return all;
    }

    Labels labels() {
        return labels;
    }

    /** Names the signals that are made from now on. */
    void setLabels(Labels current) {
        labels = current;
    }

    Signal constant(ScalarType type, long value) {
        return constant(type.toInteger(type.equals(ScalarType.F32) ? value & FLOAT_BITS : value));
    }

    Signal constant(long value) {
        return constant(BigInteger.valueOf(value));
    }

    private Signal constant(BigInteger value) {
        int zeros = value.signum() == 0 ? Long.SIZE : value.getLowestSetBit();
        return add(new Recipe(Form.WIRE, value, List.of(), 1), new Interval(value, value), zeros);
    }

    /** A value of which only the range is known, and that needs some others. */
    Signal unknown(Interval range, List<Signal> needs) {
        return make(new Recipe(Form.WIRE, all.size(), needs, 1), range);
    }

    Signal make(Recipe recipe, Interval range) {
        return range.low().equals(range.high()) ? constant(range.low()) : add(recipe, range, 0);
    }

    private Signal add(Recipe recipe, Interval range, int zeros) {
        effort.spend(recipe.operands().size());
        return known.computeIfAbsent(recipe, any -> {
            effort.spend(STEPS_FOR_A_SIGNAL);
            Signal signal = new Signal(all.size(), recipe, range, zeros, labels);
            all.add(signal);
            return signal;
        });
    }

    Signal apply(Computation computation, List<Signal> given) {
        Opcode opcode = computation.opcode();
        if (opcode == Opcode.SELECT) {
            return select(given.get(0), given.get(1), given.get(2));
        }
        Signal first = given.get(0);
        Signal last = given.get(given.size() - 1);
        if (first.isConstant() && last.isConstant()) {
            return constant(computation.resultType(), computation.evaluate(first.value(), last.value(), 0));
        }
        boolean swaps =
                opcode.isCommutative() && (first.isConstant() || !last.isConstant() && last.number() < first.number());
        Signal a = swaps ? last : first;
        Signal b = swaps ? first : last;
        Optional<Signal> same = opcode.isFloat() ? Optional.empty() : unchanged(computation, a, b);
        if (same.isPresent()) {
            return same.get();
        }
        Interval range = Ranges.result(computation, a.range(), b.range());
        return range.low().equals(range.high())
                ? constant(range.low())
                : add(
                        new Recipe(Form.OPERATION, computation, swaps ? List.of(a, b) : given, 1),
                        range,
                        lowZeros(computation, a, b));
    }

    /** The operand that an integer operation hands on as it is. */
    private static Optional<Signal> unchanged(Computation computation, Signal a, Signal b) {
        boolean below = a.range().high().compareTo(b.range().low()) <= 0;
        boolean above = a.range().low().compareTo(b.range().high()) >= 0;
        Signal result =
                switch (computation.opcode()) {
                    case CAST, MOV -> a.range().in(computation.resultType()).equals(a.range()) ? a : null;
                    case ADD, SUB, OR, XOR, SHL, SHR -> b.is(0) ? a : null;
                    case MUL, DIV -> b.is(1) ? a : null;
                    case NE -> b.is(0) && a.isTruth() ? a : null;
                    case ABS -> a.range().isSigned() ? null : a;
                    case MIN -> below ? a : above ? b : null;
                    case MAX -> above ? a : below ? b : null;
                    default -> null;
                };
        return Optional.ofNullable(result);
    }

    private static int lowZeros(Computation computation, Signal a, Signal b) {
        return switch (computation.opcode()) {
            case ADD, SUB, OR, XOR, MIN, MAX, NEG, ABS, CAST -> Math.min(a.lowZeros(), b.lowZeros());
            case AND -> Math.max(a.lowZeros(), b.lowZeros());
            case MUL -> a.lowZeros() + b.lowZeros();
            case SHL ->
                a.lowZeros() + b.range().shiftCount(computation.operandType()).orElse(0);
            default -> 0;
        };
    }

    Signal select(Signal condition, Signal then, Signal otherwise) {
        if (condition.isConstant()) {
            return condition.is(0) ? otherwise : then;
        }
        Signal a = then.is(Opcode.SELECT) && then.operand(0) == condition ? then.operand(1) : then;
        Signal b = otherwise.is(Opcode.SELECT) && otherwise.operand(0) == condition ? otherwise.operand(2) : otherwise;
        if (a == b) {
            return a;
        }
        if (a.is(1) && b.is(0)) {
            return condition;
        }
        // Nested branches that leave a value alone make one multiplexer, under the conditions together.
        if (a.is(Opcode.SELECT) && a.operand(2) == b) {
            return select(truths(Opcode.AND, condition, a.operand(0)), a.operand(1), b);
        }
        if (b.is(Opcode.SELECT) && b.operand(2) == a) {
            return select(
                    truths(Opcode.AND, truths(Opcode.XOR, condition, constant(1)), b.operand(0)), b.operand(1), a);
        }
        return add(
                new Recipe(Form.OPERATION, Computation.of(Opcode.SELECT, ScalarType.I64), List.of(condition, a, b), 1),
                a.range().union(b.range()),
                Math.min(a.lowZeros(), b.lowZeros()));
    }

    private Signal truths(Opcode opcode, Signal a, Signal b) {
        return apply(Computation.of(opcode, ScalarType.BOOL), List.of(a, b));
    }
}
