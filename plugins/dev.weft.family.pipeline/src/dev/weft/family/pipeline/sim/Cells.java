package dev.weft.family.pipeline.sim;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Tag;
import dev.weft.model.source.Location;
import java.util.List;

/** Builds the trees by which instrumented code talks to the simulator, through small arrays of {@code i64}. */
record Cells(Location location) {
    static Memory of(String name, int count) {
        return new Memory(name, new DataType(ScalarType.I64, List.of(count)));
    }

    static Expr number(long value) {
        return new Expr.Literal(ScalarType.I64, value);
    }

    static Expr index(int value) {
        return new Expr.Literal(ScalarType.I32, value);
    }

    /** Runs statements, and then gives a value. */
    static Expr after(List<Stmt> statements, Expr value) {
        return new Expr.Invoke("", List.of(), List.of(), statements, List.of(), value);
    }

    Tag tag() {
        return new Tag("", location);
    }

    Expr get(Memory cells, Expr index) {
        return new Expr.Load(cells, List.of(index), location);
    }

    Expr get(Memory cells, int index) {
        return get(cells, index(index));
    }

    Stmt set(Memory cells, Expr index, Expr value) {
        return new Stmt.Store(cells, List.of(index), widened(value), tag());
    }

    Stmt set(Memory cells, int index, Expr value) {
        return set(cells, index(index), value);
    }

    Stmt increment(Memory cells, int index) {
        return set(cells, index, apply(Opcode.ADD, get(cells, index), number(1)));
    }

    Stmt assign(Scalar variable, Expr value) {
        return new Stmt.Assign(variable, value, false, tag());
    }

    Stmt increment(Scalar variable) {
        return assign(variable, apply(Opcode.ADD, new Expr.Read(variable), number(1)));
    }

    Stmt when(Expr condition, Stmt... then) {
        return new Stmt.Branch(condition, List.of(then), List.of(), tag());
    }

    /** The operands have one type. */
    Expr apply(Opcode opcode, Expr left, Expr right) {
        return new Expr.Apply(Computation.of(opcode, left.type()), List.of(left, right), location);
    }

    Expr either(Expr first, Expr second) {
        return new Expr.Lazy(Opcode.OR, first, Expr.Literal.of(true), second, location);
    }

    Expr widened(Expr value) {
        return cast(value, ScalarType.I64);
    }

    Expr cast(Expr value, ScalarType type) {
        return value.type().equals(type)
                ? value
                : new Expr.Apply(new Computation(Opcode.CAST, value.type(), type), List.of(value), location);
    }
}
