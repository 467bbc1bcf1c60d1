package dev.weft.kernel.typing;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Expr;

/**
 * An expression with the type that the source sees, which is fixed point where the tree has only an integer.
 *
 * @param round whether {@code round} was called on it, for the conversion that follows
 * @param saturate likewise {@code saturate}
 */
record Typed(Expr expr, ScalarType type, boolean round, boolean saturate) {
    Typed(Expr expr, ScalarType type) {
        this(expr, type, false, false);
    }

    Typed(Expr expr) {
        this(expr, expr.type());
    }
}
