package dev.weft.kernel.compile;

import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Tag;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** Computes constants and drops dead code. Afterwards calls have no parameters, and every choice is lazy. */
final class Folder {
    private static final Set<Opcode> KEEPS_WITH_ZERO =
            EnumSet.of(Opcode.ADD, Opcode.SUB, Opcode.OR, Opcode.XOR, Opcode.SHL, Opcode.SHR);

    private Folder() {}

    static List<Stmt> block(List<Stmt> statements) {
        List<Stmt> folded = new ArrayList<>();
        for (Stmt statement : statements) {
            add(statement, folded);
        }
        return folded;
    }

    private static void add(Stmt statement, List<Stmt> out) {
        Tag tag = statement.tag();
        if (statement instanceof Stmt.Assign assign) {
            out.add(new Stmt.Assign(assign.variable(), fold(assign.value()), assign.declares(), tag));
        } else if (statement instanceof Stmt.Store store) {
            out.add(new Stmt.Store(store.memory(), fold(store.subscripts()), fold(store.value()), tag));
        } else if (statement instanceof Stmt.Evaluate evaluate) {
            out.add(new Stmt.Evaluate(fold(evaluate.call()), tag));
        } else if (statement instanceof Stmt.Branch branch) {
            Expr condition = fold(branch.condition());
            if (condition instanceof Expr.Literal known) {
                out.addAll(block(known.value() != 0 ? branch.then() : branch.otherwise()));
            } else {
                out.add(new Stmt.Branch(condition, block(branch.then()), block(branch.otherwise()), tag));
            }
        } else if (statement instanceof Stmt.Counted loop) {
            Stmt.Counted folded = new Stmt.Counted(
                    loop.index(), fold(loop.start()), fold(loop.end()), loop.stride(), false, block(loop.body()), tag);
            if (Iterations.tripCount(folded).orElse(1) > 0) {
                out.add(folded);
            }
        } else if (statement instanceof Stmt.Guarded loop) {
            out.add(new Stmt.Guarded(fold(loop.condition()), block(loop.body()), tag));
        } else {
            out.add(statement);
        }
    }

    private static List<Expr> fold(List<Expr> expressions) {
        List<Expr> folded = new ArrayList<>(expressions.size());
        for (Expr expression : expressions) {
            folded.add(fold(expression));
        }
        return folded;
    }

    private static Expr fold(Expr expression) {
        if (expression instanceof Expr.Apply apply) {
            return apply(apply.computation(), fold(apply.operands()), apply.location());
        } else if (expression instanceof Expr.Load load) {
            return new Expr.Load(load.memory(), fold(load.operands()), load.location());
        } else if (expression instanceof Expr.Lazy lazy) {
            Expr condition = fold(lazy.condition());
            return condition instanceof Expr.Literal known
                    ? fold(known.value() != 0 ? lazy.then() : lazy.otherwise())
                    : new Expr.Lazy(
                            lazy.opcode(), condition, fold(lazy.then()), fold(lazy.otherwise()), lazy.location());
        } else if (expression instanceof Expr.Invoke call) {
            List<Stmt> body = pass(call.parameters(), fold(call.operands()));
            body.addAll(block(call.body()));
            return call(body, block(call.copyOut()), fold(call.result()));
        } else if (expression instanceof Expr.Supplied) {
            throw new IllegalArgumentException("a supplied call cannot be compiled");
        }
        return expression;
    }

    private static Expr apply(Computation computation, List<Expr> operands, Location location) {
        Expr.Apply apply = new Expr.Apply(computation, operands, location);
        if (operands.stream().allMatch(Expr.Literal.class::isInstance)) {
            OptionalLong value = Trees.constantValue(apply);
            return value.isPresent() ? new Expr.Literal(apply.type(), value.getAsLong()) : apply;
        }
        if (computation.opcode() == Opcode.SELECT) {
            List<Scalar> held = List.of(
                    new Scalar("", operands.get(0).type()), new Scalar("", apply.type()), new Scalar("", apply.type()));
            List<Expr> reads = held.stream().<Expr>map(Expr.Read::new).toList();
            return call(
                    pass(held, operands),
                    List.of(),
                    new Expr.Lazy(Opcode.SELECT, reads.get(0), reads.get(1), reads.get(2), location));
        }
        boolean isIdentity = KEEPS_WITH_ZERO.contains(computation.opcode())
                && operands.get(1) instanceof Expr.Literal literal
                && literal.value() == 0
                && operands.get(0).type().equals(apply.type())
                && computation.operandType().equals(apply.type());
        return isIdentity ? operands.get(0) : apply;
    }

    private static List<Stmt> pass(List<Scalar> parameters, List<Expr> values) {
        List<Stmt> assignments = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            assignments.add(new Stmt.Assign(parameters.get(i), values.get(i), true, Splitter.UNTAGGED));
        }
        return assignments;
    }

    static Expr call(List<Stmt> body, List<Stmt> copyOut, Expr result) {
        return new Expr.Invoke("", List.of(), List.of(), body, copyOut, result);
    }
}
