package dev.weft.kernel.tree;

import dev.weft.kernel.op.Interval;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Bounds on integer expressions, from their types and from the variables that are set in only one place. */
public final class Bounds {
    /** Knows no variable. */
    public static final Bounds OF_TYPES = new Bounds();

    private static final int MAX_DEPTH = 32;

    private final Map<Scalar, Interval> known = new HashMap<>();

    private Bounds() {}

    /** For code whose calls have no parameters left. */
    public static Bounds in(List<Stmt> code) {
        Map<Scalar, Integer> definitions = new HashMap<>();
        Trees.forEachStatement(code, statement -> {
            if (statement instanceof Stmt.Assign assign) {
                definitions.merge(assign.variable(), 1, Integer::sum);
            } else if (statement instanceof Stmt.Counted loop) {
                definitions.merge(loop.index(), 1, Integer::sum);
            }
        });
        Bounds bounds = new Bounds();
        Trees.forEachStatement(code, statement -> {
            if (statement instanceof Stmt.Assign assign
                    && assign.declares()
                    && definitions.get(assign.variable()) == 1) {
                bounds.known.put(assign.variable(), bounds.of(assign.value()));
            } else if (statement instanceof Stmt.Counted loop && definitions.get(loop.index()) == 1) {
                bounds.known.put(loop.index(), bounds.ofIndex(loop));
            }
        });
        return bounds;
    }

    private Interval ofIndex(Stmt.Counted loop) {
        Interval start = of(loop.start());
        Interval end = of(loop.end());
        BigInteger excluded = loop.stride().includesEnd() ? BigInteger.ZERO : BigInteger.ONE;
        return loop.stride().step() > 0
                ? Interval.spanning(start.low(), end.high().subtract(excluded))
                : Interval.spanning(end.low().add(excluded), start.high());
    }

    public Interval of(Expr expression) {
        return of(expression, MAX_DEPTH).in(expression.type());
    }

    private Interval of(Expr expression, int depth) {
        if (expression.type().isFloat() || depth == 0) {
            return Interval.of(expression.type());
        } else if (expression instanceof Expr.Literal literal) {
            return Interval.spanning(literal.type().toInteger(literal.value()));
        } else if (expression instanceof Expr.Read read && known.containsKey(read.variable())) {
            return known.get(read.variable()).in(read.type());
        } else if (expression instanceof Expr.Lazy lazy) {
            return of(lazy.then(), depth - 1).union(of(lazy.otherwise(), depth - 1));
        } else if (expression instanceof Expr.Apply apply
                && !apply.computation().opcode().isFloat()) {
            return Interval.result(
                    apply.computation(),
                    apply.operands().stream()
                            .map(operand -> of(operand, depth - 1))
                            .toList());
        }
        return Interval.of(expression.type());
    }
}
