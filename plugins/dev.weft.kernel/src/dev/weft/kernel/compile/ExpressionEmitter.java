package dev.weft.kernel.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Bounds;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.model.source.Location;
import java.math.BigInteger;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes expressions, as values or as jumps. */
final class ExpressionEmitter {
    private final PieceEmitter piece;
    private final Code code;
    private final Carriers carriers;
    private final OperationEmitter operations;
    private final DataEmitter data;
    private final Iterations iterations;
    private final Bounds bounds;

    ExpressionEmitter(PieceEmitter piece, Code code, DataEmitter data, Iterations iterations, Bounds bounds) {
        this.piece = piece;
        this.code = code;
        this.data = data;
        this.iterations = iterations;
        this.bounds = bounds;
        carriers = new Carriers(code);
        operations = new OperationEmitter(code, carriers);
    }

    void push(Expr expression, ScalarType type) {
        if (expression instanceof Expr.Literal literal) {
            carriers.push(type, literal.value());
            return;
        }
        if (expression instanceof Expr.Read read) {
            data.read(read.variable());
        } else if (expression instanceof Expr.Load load) {
            position(load.memory(), load.operands(), load.location());
            data.load(load.memory());
        } else if (expression instanceof Expr.Apply apply) {
            if (apply.computation().opcode().isComparison()) {
                choose(apply, Expr.Literal.of(true), Expr.Literal.of(false), apply.type());
            } else {
                operands(apply);
                operations.apply(apply.computation(), apply.operands().size());
            }
        } else if (expression instanceof Expr.Lazy lazy) {
            choose(lazy.condition(), lazy.then(), lazy.otherwise(), lazy.type());
        } else if (expression instanceof Expr.Invoke call) {
            piece.function(call.body());
            piece.function(call.copyOut());
            push(call.result(), call.type());
        } else {
            piece.call(((Expr.Supplied) expression).site());
            carriers.convert(ScalarType.I64, expression.type());
        }
        carriers.convert(expression.type(), type);
    }

    /** Pushes a value above another, which waits in a local if need be: the JIT enters no loop above an operand. */
    void pushAbove(Type below, Expr expression, ScalarType type) {
        if (iterations.of(expression).most() == 0) {
            push(expression, type);
            return;
        }
        Code.Slot first = code.hold(below);
        push(expression, type);
        Code.Slot second = code.hold(Carriers.of(type));
        code.load(first);
        code.load(second);
        code.release(first);
    }

    /** Jumps if a condition has an outcome. */
    void jump(Expr condition, boolean outcome, Label target) {
        if (condition instanceof Expr.Literal literal) {
            if (literal.value() != 0 == outcome) {
                code.jump(Opcodes.GOTO, target);
            }
        } else if (condition instanceof Expr.Apply apply
                && apply.computation().opcode().isComparison()) {
            operands(apply);
            operations.compare(apply.computation(), outcome, target);
        } else if (condition instanceof Expr.Lazy lazy) {
            jumpOnChoice(lazy, outcome, target);
        } else {
            ScalarType word = Carriers.isWide(condition.type()) ? ScalarType.I64 : ScalarType.I32;
            push(condition, word);
            carriers.push(word, 0);
            operations.compare(Computation.of(Opcode.NE, word), outcome, target);
        }
    }

    private void jumpOnChoice(Expr.Lazy lazy, boolean outcome, Label target) {
        Label end = new Label();
        if (lazy.otherwise() instanceof Expr.Literal known) {
            jump(lazy.condition(), false, known.value() != 0 == outcome ? target : end);
            jump(lazy.then(), outcome, target);
        } else if (lazy.then() instanceof Expr.Literal known) {
            jump(lazy.condition(), true, known.value() != 0 == outcome ? target : end);
            jump(lazy.otherwise(), outcome, target);
        } else {
            Label otherwise = new Label();
            jump(lazy.condition(), false, otherwise);
            jump(lazy.then(), outcome, target);
            code.jump(Opcodes.GOTO, end);
            code.mark(otherwise);
            jump(lazy.otherwise(), outcome, target);
        }
        code.mark(end);
    }

    private void choose(Expr condition, Expr then, Expr otherwise, ScalarType type) {
        Label second = new Label();
        Label end = new Label();
        jump(condition, false, second);
        push(then, type);
        code.jump(Opcodes.GOTO, end);
        code.mark(second);
        push(otherwise, type);
        code.mark(end);
    }

    private void operands(Expr.Apply apply) {
        ScalarType type = apply.computation().operandType();
        Type carrier = Carriers.of(type);
        push(apply.operands().get(0), type);
        if (apply.operands().size() > 1) {
            Expr second = apply.operands().get(1);
            pushAbove(carrier, second, type);
            if (apply.computation().divides() && !(second instanceof Expr.Literal known && known.value() != 0)) {
                code.pushObject(apply.location());
                code.callStatic(Support.class, "divisor", carrier, carrier, Type.getType(Location.class));
            }
        }
    }

    /** Pushes the position of an element. Each subscript is checked before the next is evaluated. */
    void position(Memory memory, List<Expr> subscripts, Location location) {
        int offset = 0;
        boolean pushed = false;
        for (int d = 0; d < subscripts.size(); d++) {
            Expr subscript = subscripts.get(d);
            int extent = memory.type().shape().get(d);
            int stride = memory.type().stride(d);
            if (subscript instanceof Expr.Literal known && known.value() >= 0 && known.value() < extent) {
                offset += (int) known.value() * stride;
                continue;
            }
            ScalarType type = subscript.type();
            if (pushed) {
                pushAbove(Type.INT_TYPE, subscript, type);
            } else {
                push(subscript, type);
            }
            if (isWithin(subscript, extent)) {
                carriers.convert(type, ScalarType.I32);
            } else {
                code.push(extent);
                code.pushObject(new Support.Subscript(memory, d, type, location));
                Type site = Type.getType(Support.Subscript.class);
                code.callStatic(Support.class, "index", Type.INT_TYPE, Carriers.of(type), Type.INT_TYPE, site);
            }
            if (stride != 1) {
                code.push(stride);
                code.op(Opcodes.IMUL);
            }
            if (pushed) {
                code.op(Opcodes.IADD);
            }
            pushed = true;
        }
        if (offset != 0 || !pushed) {
            code.push(offset);
            if (pushed) {
                code.op(Opcodes.IADD);
            }
        }
    }

    /** A check that is left out matters most until the optimising JIT has seen the code. */
    private boolean isWithin(Expr subscript, int extent) {
        Interval range = bounds.of(subscript);
        return !range.isSigned() && range.high().compareTo(BigInteger.valueOf(extent)) < 0;
    }
}
