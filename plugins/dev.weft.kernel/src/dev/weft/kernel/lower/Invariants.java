package dev.weft.kernel.lower;

import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values that a loop takes from its host, and the host's code that computes them. */
final class Invariants {
    private final Tag tag;
    private final List<Stmt> setup = new ArrayList<>();
    private final List<Expr> values = new ArrayList<>();
    private final Map<Term, Integer> slots = new HashMap<>();
    private final Map<Term, Expr> computed = new HashMap<>();

    Invariants(Tag loop) {
        this.tag = loop;
    }

    int slot(Term term) {
        return slots.computeIfAbsent(term, any -> {
            values.add(expression(term));
            return values.size() - 1;
        });
    }

    private Expr expression(Term term) {
        if (term.form() instanceof Term.Literal literal) {
            return new Expr.Literal(literal.type(), literal.value());
        }
        if (term.form() instanceof Term.LiveIn liveIn) {
            return new Expr.Read(liveIn.variable());
        }
        if (!computed.containsKey(term)) {
            Scalar variable = new Scalar("invariant", term.type());
            Stmt assignment = new Stmt.Assign(variable, operation(term), true, tag);
            setup.add(assignment);
            computed.put(term, new Expr.Read(variable));
        }
        return computed.get(term);
    }

    private Expr operation(Term term) {
        if (term.form() instanceof Term.Load load) {
            return new Expr.Load(
                    load.memory(),
                    load.subscripts().stream().map(this::expression).toList(),
                    term.name().location());
        }
        Term.Compute compute = (Term.Compute) term.form();
        return new Expr.Apply(
                compute.computation(),
                compute.operands().stream().map(this::expression).toList(),
                term.name().location());
    }

    List<Stmt> setup() {
        return List.copyOf(setup);
    }

    List<Expr> values() {
        return List.copyOf(values);
    }
}
