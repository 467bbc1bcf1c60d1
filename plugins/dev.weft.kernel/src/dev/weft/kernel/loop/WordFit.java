package dev.weft.kernel.loop;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Decides whether a loop runs on a datapath of a given width. An operation of a wider type still does if all its
 * values fit a word, or if nobody needs more of its low bits than a word has. So {@code i16} arithmetic runs on 16
 * bits, although the language widens it to {@code i32}.
 */
public final class WordFit {
    private static final int SHIFT_COUNT_BITS = 6;

    /** The low bits of their results depend only on the low bits of their operands. */
    private static final Set<Opcode> MODULAR = EnumSet.of(
            Opcode.ADD,
            Opcode.SUB,
            Opcode.MUL,
            Opcode.NEG,
            Opcode.AND,
            Opcode.OR,
            Opcode.XOR,
            Opcode.NOT,
            Opcode.SHL,
            Opcode.SELECT,
            Opcode.CAST,
            Opcode.MOV);

    private final PipelinedLoop loop;
    private final int width;
    private final List<Interval> ranges = new ArrayList<>();
    private final int[] demanded;
    private boolean changed = true;

    private WordFit(PipelinedLoop loop, int width) {
        this.loop = loop;
        this.width = width;
        demanded = new int[loop.instructions().size()];
    }

    /**
     * Gives, for each operation, the type to which the datapath cuts its result.
     *
     * @throws ModelException at the first operation that needs a wider word
     */
    public static List<ScalarType> resultWords(PipelinedLoop loop, int width) {
        return new WordFit(loop, width).fit();
    }

    public static boolean fits(PipelinedLoop loop, int width) {
        return Arrays.stream(new WordFit(loop, width).bitsNeeded()).allMatch(bits -> bits <= width);
    }

    private int[] bitsNeeded() {
        loop.instructions().forEach(instruction -> ranges.add(range(instruction)));
        loop.results().forEach(result -> demand(result.value(), Long.SIZE));
        int[] needed = new int[demanded.length];
        while (changed) {
            changed = false;
            for (int i = needed.length - 1; i >= 0; i--) {
                needed[i] = bitsNeeded(i);
            }
        }
        return needed;
    }

    private List<ScalarType> fit() {
        int[] needed = bitsNeeded();
        List<ScalarType> words = new ArrayList<>();
        for (int i = 0; i < needed.length; i++) {
            if (needed[i] > width) {
                throw tooWide(i, needed[i]);
            }
            ScalarType type = resultType(loop.instructions().get(i));
            words.add(
                    type.bits() <= width
                            ? type
                            : ScalarType.integer(ranges.get(i).isSigned(), width));
        }
        // The address operations of an AccessSplit have no instructions.
        words.addAll(Collections.nCopies(loop.graph().size() - words.size(), ScalarType.I32));
        return words;
    }

    private ModelException tooWide(int index, int bits) {
        Operation operation = loop.graph().operation(index);
        boolean isDouble =
                bits == Double.SIZE && loop.instructions().get(index).opcode().isFloat();
        return new ModelException(
                operation.location(),
                Wording.quote(operation.name()) + " needs " + bits + " bits, but a word has " + width
                        + "; raise `width`, or "
                        + (isDouble
                                ? "stay in `f32` (as in C, `0.1` is an `f64` and `0.1f` an `f32`)"
                                : "use narrower types"));
    }

    private static ScalarType resultType(Instruction instruction) {
        if (instruction instanceof Instruction.Compute compute) {
            return compute.computation().resultType();
        }
        return instruction instanceof Instruction.Load load
                ? load.address().memory().type().element().raw()
                : ScalarType.BOOL;
    }

    /** The range of a floating-point value stands only for its width. */
    private Interval range(Instruction instruction) {
        ScalarType type = resultType(instruction);
        return instruction instanceof Instruction.Compute compute
                        && !type.isFloat()
                        && !instruction.opcode().isFloat()
                ? Interval.result(
                        compute.computation(),
                        compute.operands().stream().map(this::range).toList())
                : Interval.of(type);
    }

    private Interval range(Operand operand) {
        if (operand instanceof Operand.Produced produced && produced.distance() == 0) {
            return ranges.get(produced.operation());
        }
        if (operand instanceof Operand.Invariant invariant
                && !operand.type().isFloat()
                && loop.invariants().get(invariant.slot()) instanceof Expr.Literal literal) {
            return Interval.spanning(literal.type().toInteger(literal.value()));
        }
        return Interval.of(operand.type());
    }

    private void demand(Operand operand, int bits) {
        if (operand instanceof Operand.Produced produced && demanded[produced.operation()] < bits) {
            demanded[produced.operation()] = bits;
            changed = true;
        }
    }

    /** The width that an operation needs. Also tells its producers what it needs of them. */
    private int bitsNeeded(int index) {
        Instruction instruction = loop.instructions().get(index);
        ScalarType type = resultType(instruction);
        int wanted = type.isFloat() ? type.bits() : Math.min(demanded[index], type.bits());
        if (instruction instanceof Instruction.Compute compute) {
            return bitsNeeded(compute, wanted, ranges.get(index));
        }
        demand(instruction.operands().get(0), Integer.SIZE);
        if (instruction instanceof Instruction.Store store) {
            demand(store.guard(), 1);
            return exact(
                    List.of(store.value()),
                    store.address().memory().type().element().raw());
        }
        return wanted;
    }

    private int bitsNeeded(Instruction.Compute compute, int wanted, Interval result) {
        Opcode opcode = compute.opcode();
        ScalarType type = compute.computation().operandType();
        List<Operand> values = compute.operands();
        if (opcode == Opcode.SELECT) {
            demand(values.get(0), 1);
            values = values.subList(1, values.size());
        }
        OptionalInt count = OptionalInt.empty();
        if (opcode == Opcode.SHL || opcode == Opcode.SHR) {
            demand(values.get(1), SHIFT_COUNT_BITS);
            count = range(values.get(1)).shiftCount(type);
            values = values.subList(0, 1);
        }
        if (opcode.isFloat() || type.isFloat()) {
            return Math.max(exact(values, type), wanted);
        }
        if (MODULAR.contains(opcode)) {
            // Above its range, the result of an `and` is zero whatever the operands hold.
            int low = Math.min(Math.min(wanted, width), opcode == Opcode.AND ? maskBits(values, type) : type.bits());
            values.forEach(operand -> demand(operand, low));
            return Math.min(wanted, result.bits());
        }
        if (opcode == Opcode.SHR && count.isPresent() && wanted + count.getAsInt() <= Math.min(width, type.bits())) {
            demand(values.get(0), wanted + count.getAsInt());
            return wanted + count.getAsInt();
        }
        int operandBits = exact(values, type);
        return opcode == Opcode.CLZ || opcode == Opcode.POPCOUNT
                ? type.bits()
                : Math.max(operandBits, Math.min(wanted, result.bits()));
    }

    private int maskBits(List<Operand> operands, ScalarType type) {
        return operands.stream()
                .filter(Operand.Invariant.class::isInstance)
                .map(operand -> range(operand).in(type))
                .filter(mask -> !mask.isSigned())
                .mapToInt(Interval::bits)
                .min()
                .orElse(type.bits());
    }

    /** For operands whose every bit counts. */
    private int exact(List<Operand> operands, ScalarType type) {
        operands.forEach(operand -> demand(operand, type.bits()));
        return type.isFloat()
                ? type.bits()
                : operands.stream()
                        .map(operand -> range(operand).in(type))
                        .reduce(Interval::union)
                        .orElseThrow()
                        .bits();
    }
}
