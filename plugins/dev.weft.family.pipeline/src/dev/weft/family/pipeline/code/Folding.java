package dev.weft.family.pipeline.code;

import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Rewriter;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Trees;
import java.util.List;
import java.util.OptionalLong;

/** Computes constants, and drops the branches that they rule out. */
final class Folding extends Rewriter {
    @Override
    protected List<Stmt> statement(Stmt statement) {
        if (statement instanceof Stmt.Branch branch) {
            Expr condition = expression(branch.condition());
            return condition instanceof Expr.Literal known
                    ? block(known.value() != 0 ? branch.then() : branch.otherwise())
                    : List.of(
                            new Stmt.Branch(condition, block(branch.then()), block(branch.otherwise()), branch.tag()));
        }
        return super.statement(statement);
    }

    @Override
    protected Expr expression(Expr expression) {
        Expr copy = super.expression(expression);
        if (copy instanceof Expr.Lazy lazy && lazy.condition() instanceof Expr.Literal known) {
            return known.value() != 0 ? lazy.then() : lazy.otherwise();
        }
        if (copy instanceof Expr.Apply && copy.operands().stream().allMatch(Expr.Literal.class::isInstance)) {
            OptionalLong value = Trees.constantValue(copy);
            return value.isPresent() ? new Expr.Literal(copy.type(), value.getAsLong()) : copy;
        }
        return copy;
    }
}
