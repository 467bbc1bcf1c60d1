package dev.weft.kernel.typing;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Expr;

/**
 * An expression with the type that the source sees, which is fixed point where the tree has only an integer.
 *
 * @param round whether {@code round} was called on it, for the conversion that follows
 * @param saturate likewise {@code saturate}
 * @param cut whether it is a fixed-point result of over 64 bits, of which only the low 64 are left
 */
record Typed(Expr expr, ScalarType type, boolean round, boolean saturate, boolean cut) {
    Typed(Expr expr, ScalarType type) {
        this(expr, type, false, false, false);
    }

    Typed(Expr expr) {
        this(expr, expr.type());
    }

    Typed rounding() {
        return new Typed(expr, type, true, saturate, cut);
    }

    Typed saturating() {
        return new Typed(expr, type, round, true, cut);
    }
}
