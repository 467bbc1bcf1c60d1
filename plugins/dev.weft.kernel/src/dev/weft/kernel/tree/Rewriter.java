package dev.weft.kernel.tree;

import java.util.ArrayList;
import java.util.List;

/** Copies a tree, called functions included, in the order of its evaluation. A subclass replaces some nodes. */
public abstract class Rewriter {
    public List<Stmt> block(List<Stmt> statements) {
        List<Stmt> copy = new ArrayList<>();
        statements.forEach(statement -> copy.addAll(statement(statement)));
        return copy;
    }

    protected List<Stmt> statement(Stmt statement) {
        Tag tag = statement.tag();
        Stmt copy = statement;
        if (statement instanceof Stmt.Assign assign) {
            copy = new Stmt.Assign(assign.variable(), expression(assign.value()), assign.declares(), tag);
        } else if (statement instanceof Stmt.Store store) {
            copy = new Stmt.Store(store.memory(), subscripts(store.subscripts()), expression(store.value()), tag);
        } else if (statement instanceof Stmt.Evaluate evaluate) {
            copy = new Stmt.Evaluate(expression(evaluate.call()), tag);
        } else if (statement instanceof Stmt.Branch branch) {
            copy = new Stmt.Branch(
                    expression(branch.condition()), block(branch.then()), block(branch.otherwise()), tag);
        } else if (statement instanceof Stmt.Counted loop) {
            copy = loop.with(expression(loop.start()), expression(loop.end()), block(loop.body()));
        } else if (statement instanceof Stmt.Guarded loop) {
            copy = new Stmt.Guarded(expression(loop.condition()), block(loop.body()), tag);
        }
        return List.of(copy);
    }

    protected Expr expression(Expr expression) {
        if (expression instanceof Expr.Load load) {
            return new Expr.Load(load.memory(), subscripts(load.operands()), load.location());
        } else if (expression instanceof Expr.Apply apply) {
            return new Expr.Apply(apply.computation(), expressions(apply.operands()), apply.location());
        } else if (expression instanceof Expr.Lazy lazy) {
            return new Expr.Lazy(
                    lazy.opcode(),
                    expression(lazy.condition()),
                    expression(lazy.then()),
                    expression(lazy.otherwise()),
                    lazy.location());
        } else if (expression instanceof Expr.Invoke call) {
            return new Expr.Invoke(
                    call.function(),
                    call.parameters(),
                    expressions(call.operands()),
                    block(call.body()),
                    block(call.copyOut()),
                    expression(call.result()));
        } else if (expression instanceof Expr.Supplied call) {
            return new Expr.Supplied(call.site(), call.type(), expressions(call.operands()));
        }
        return expression;
    }

    protected List<Expr> subscripts(List<Expr> subscripts) {
        return expressions(subscripts);
    }

    private List<Expr> expressions(List<Expr> expressions) {
        List<Expr> copy = new ArrayList<>();
        for (Expr expression : expressions) {
            copy.add(expression(expression));
        }
        return copy;
    }
}
