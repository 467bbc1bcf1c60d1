package dev.weft.kernel.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Stmt;
import java.util.List;
import java.util.function.LongSupplier;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one piece as a class, and before it those that it calls. */
final class PieceEmitter {
    private final Unit unit;
    private final Code code;
    private final DataEmitter data;
    private final ExpressionEmitter expressions;
    private final LoopEmitter loops;
    private Label leave = new Label();
    private boolean isCounted;

    private PieceEmitter(Unit unit, Piece piece, Code code, boolean isCounted) {
        this.unit = unit;
        this.code = code;
        this.isCounted = isCounted;
        data = new DataEmitter(code, unit.homes(), piece);
        expressions = new ExpressionEmitter(this, code, data, unit.iterations(), unit.bounds());
        loops = new LoopEmitter(this, code, data, expressions, unit);
    }

    static Runnable program(Unit unit) {
        Piece piece = unit.pieces().get(unit.pieces().size() - 1);
        Code code = new Code(Runnable.class, "run", "()V");
        boolean isShort =
                unit.budget().isNegligible(unit.iterations().of(piece.body()).most());
        if (!isShort) {
            code.pushObject(unit.budget());
            code.callOn(Budget.class, "restart", Type.VOID_TYPE);
        }
        PieceEmitter emitter = new PieceEmitter(unit, piece, code, isShort);
        emitter.data.enter();
        emitter.function(piece.body());
        emitter.data.exit();
        code.op(Opcodes.RETURN);
        return (Runnable) code.finish();
    }

    /** Pushes the result of another piece, as a {@code long}. */
    void call(int number) {
        Piece piece = unit.pieces().get(number);
        PieceEmitter callee =
                new PieceEmitter(unit, piece, new Code(LongSupplier.class, "getAsLong", "()J"), isCounted);
        code.pushObject(callee.callable(piece), LongSupplier.class);
        code.callOn(LongSupplier.class, "getAsLong", Type.LONG_TYPE);
    }

    private Object callable(Piece piece) {
        Label end = new Label();
        data.enter();
        block(piece.body(), leave, false);
        expressions.push(piece.result(), ScalarType.I64);
        code.jump(Opcodes.GOTO, end);
        code.mark(leave);
        expressions.push(Expr.Literal.of(true), ScalarType.I64);
        code.mark(end);
        data.exit();
        code.op(Opcodes.LRETURN);
        return code.finish();
    }

    /** Whether the iterations of the loops here are counted by code around them, or are too few to matter. */
    boolean isCounted() {
        return isCounted;
    }

    /** Where a {@code return} goes. */
    Label leave() {
        return leave;
    }

    /** A block that a {@code return} ends. */
    void function(List<Stmt> statements) {
        Label end = new Label();
        block(statements, end, false);
        code.mark(end);
    }

    void block(List<Stmt> statements, Label onReturn, boolean countedOutside) {
        Label outerLeave = leave;
        boolean wasCounted = isCounted;
        leave = onReturn;
        isCounted |= countedOutside;
        for (Stmt statement : statements) {
            statement(statement);
        }
        leave = outerLeave;
        isCounted = wasCounted;
    }

    private void statement(Stmt statement) {
        if (statement instanceof Stmt.Assign assign) {
            expressions.push(assign.value(), assign.variable().element().raw());
            data.write(assign.variable());
        } else if (statement instanceof Stmt.Store store) {
            expressions.position(store.memory(), store.subscripts(), store.tag().location());
            expressions.pushAbove(
                    Type.INT_TYPE,
                    store.value(),
                    store.memory().type().element().raw());
            data.store(store.memory());
        } else if (statement instanceof Stmt.Allocate allocate) {
            data.clear(allocate.memory());
        } else if (statement instanceof Stmt.Evaluate evaluate) {
            expressions.push(evaluate.call(), evaluate.call().type());
            code.op(Carriers.isWide(evaluate.call().type()) ? Opcodes.POP2 : Opcodes.POP);
        } else if (statement instanceof Stmt.Branch branch) {
            branch(branch);
        } else if (statement instanceof Stmt.Counted loop) {
            loops.counted(loop);
        } else if (statement instanceof Stmt.Guarded loop) {
            loops.guarded(loop);
        } else {
            code.jump(Opcodes.GOTO, leave);
        }
    }

    private void branch(Stmt.Branch branch) {
        Label otherwise = new Label();
        Label end = new Label();
        expressions.jump(branch.condition(), false, otherwise);
        block(branch.then(), leave, false);
        if (!branch.otherwise().isEmpty()) {
            code.jump(Opcodes.GOTO, end);
        }
        code.mark(otherwise);
        block(branch.otherwise(), leave, false);
        code.mark(end);
    }
}
