package dev.weft.kernel.compile;

import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Stmt;
import java.util.List;

/**
 * As much code as one method holds. It gives its result, or true if its body leaves. An {@link Expr.Supplied} in it
 * calls the piece of that number.
 */
record Piece(List<Stmt> body, Expr result) {}
