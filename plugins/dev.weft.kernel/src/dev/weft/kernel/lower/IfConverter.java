package dev.weft.kernel.lower;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Tag;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs one iteration of an innermost loop on terms instead of numbers. Both sides of each branch run: selects join
 * their variables, and guards hold back their stores. The loop must be unrolled and free of returns.
 */
final class IfConverter {
    private final OperationNames names;
    private final Terms terms;
    private final Variables variables;
    private final Memories memories;
    private Term.Guard guard;
    private Site site;

    /**
     * One iteration without control flow.
     *
     * @param effects the stores in program order, and last the branch of a {@code while} loop
     * @param finalValues what the variables from outside the loop hold at its end
     */
    record Iteration(Terms terms, List<Term> effects, Map<Scalar, Term> finalValues) {}

    /** The statement being converted. A compound assignment has its subscripts twice, and converts them once. */
    private record Site(
            String callPrefix,
            OperationNames.Statement names,
            boolean inSubscript,
            Map<List<Expr>, List<Term>> target) {}

    private IfConverter(Stmt.Loop loop, OperationNames names) {
        Set<Scalar> assigned = new HashSet<>();
        Set<Memory> stored = new HashSet<>();
        Trees.forEachInIteration(loop, statement -> {
            if (statement instanceof Stmt.Assign assign) {
                assigned.add(assign.variable());
            } else if (statement instanceof Stmt.Store store) {
                stored.add(store.memory());
            }
        });
        if (loop instanceof Stmt.Counted counted) {
            assigned.add(counted.index());
        }
        this.names = names;
        terms = new Terms(loop.tag().location());
        variables = new Variables(terms, assigned);
        memories = new Memories(terms, variables, stored);
        guard = new Term.Guard(terms.truth(true), true);
    }

    static Iteration convert(Stmt.Loop loop, OperationNames names) {
        return new IfConverter(loop, names).iteration(loop);
    }

    private Iteration iteration(Stmt.Loop loop) {
        block("", loop.body());
        site = site("", loop.tag());
        List<Term> branch = new ArrayList<>();
        if (loop instanceof Stmt.Counted counted) {
            Expr step = new Expr.Literal(ScalarType.I32, counted.stride().step());
            variables.assign(counted.index(), value(ReturnRemoval.onIndex(Opcode.ADD, counted, step)));
        } else {
            Term condition = value(((Stmt.Guarded) loop).condition());
            branch.add(terms.fresh(
                    new Term.Continue(condition),
                    ScalarType.BOOL,
                    name(Opcode.BR, loop.tag().location())));
        }
        return new Iteration(
                terms,
                Stream.concat(memories.stores().stream(), branch.stream()).toList(),
                variables.finalValues());
    }

    private Site site(String callPrefix, Tag tag) {
        return new Site(callPrefix, names.statement(callPrefix, tag), false, new HashMap<>());
    }

    private void block(String callPrefix, List<Stmt> statements) {
        Site around = site;
        for (Stmt statement : statements) {
            site = site(callPrefix, statement.tag());
            run(statement);
        }
        site = around;
    }

    private void run(Stmt statement) {
        Tag tag = statement.tag();
        if (statement instanceof Stmt.Assign assign && assign.declares()) {
            variables.declare(assign.variable(), value(assign.value()));
        } else if (statement instanceof Stmt.Assign assign) {
            variables.assign(assign.variable(), value(assign.value()));
        } else if (statement instanceof Stmt.Store store) {
            List<Term> subscripts = subscripts(store.subscripts());
            site.target().put(store.subscripts(), subscripts);
            Term value = value(store.value());
            memories.store(
                    new Term.Store(store.memory(), subscripts, value, guard), name(Opcode.STORE, tag.location()));
        } else if (statement instanceof Stmt.Allocate allocate) {
            memories.allocate(allocate.memory(), tag.location());
        } else if (statement instanceof Stmt.Branch branch) {
            String prefix = site.callPrefix();
            branch(
                    value(branch.condition()),
                    () -> block(prefix, branch.then()),
                    () -> block(prefix, branch.otherwise()),
                    tag.unrolled());
        } else {
            value(((Stmt.Evaluate) statement).call());
        }
    }

    private void branch(Term condition, Runnable then, Runnable otherwise, String unrolled) {
        if (condition.form() instanceof Term.Literal) {
            (condition.isLiteral(0) ? otherwise : then).run();
            return;
        }
        Term.Guard around = guard;
        guard = narrowed(around, condition, true);
        Map<Scalar, Term> thenValues = variables.within(then);
        List<Term> thenStores = memories.finalStores(guard);
        guard = narrowed(around, condition, false);
        Map<Scalar, Term> otherValues = variables.within(otherwise);
        List<Term> otherStores = memories.finalStores(guard);
        guard = around;
        Location location = site.names().location();
        variables.join(condition, thenValues, otherValues, variable -> names.statement(
                        site.callPrefix(), new Tag(variable.name(), unrolled, location))
                .deferred(location));
        memories.join(condition, thenStores, otherStores, around);
    }

    /** One operation covers all four cases: on truth values, {@code a > b} is "a and not b". */
    private Term.Guard narrowed(Term.Guard around, Term condition, boolean when) {
        if (around.isAlways()) {
            return new Term.Guard(condition, when);
        }
        Opcode opcode = around.when() ? (when ? Opcode.AND : Opcode.GT) : (when ? Opcode.LT : Opcode.OR);
        OperationNames.Name name = site.names().deferred(site.names().location());
        return new Term.Guard(
                terms.compute(opcode, ScalarType.BOOL, name, around.condition(), condition), opcode != Opcode.OR);
    }

    private Term value(Expr expression) {
        if (expression instanceof Expr.Literal literal) {
            return terms.literal(literal.type(), literal.value());
        } else if (expression instanceof Expr.Read read) {
            return variables.read(read.variable());
        } else if (expression instanceof Expr.Load load) {
            // Only the first load can be the target's; a later one may follow a call that changed a subscript.
            List<Term> known = site.target().get(load.operands());
            site.target().clear();
            return memories.load(
                    load.memory(),
                    known != null ? known : subscripts(load.operands()),
                    name(Opcode.LOAD, load.location()));
        } else if (expression instanceof Expr.Apply apply) {
            List<Term> operands = values(apply.operands());
            return terms.compute(
                    apply.computation(), operands, name(apply.computation().opcode(), apply.location()));
        } else if (expression instanceof Expr.Lazy lazy) {
            return choice(lazy);
        }
        return call((Expr.Invoke) expression);
    }

    private List<Term> values(List<Expr> expressions) {
        return expressions.stream().map(this::value).toList();
    }

    private List<Term> subscripts(List<Expr> expressions) {
        Site around = site;
        site = new Site(around.callPrefix(), around.names(), true, around.target());
        List<Term> subscripts = values(expressions);
        site = around;
        return subscripts;
    }

    private Term choice(Expr.Lazy lazy) {
        Term condition = value(lazy.condition());
        Term unused = terms.literal(lazy.type(), 0);
        Term[] sides = {unused, unused};
        branch(condition, () -> sides[0] = value(lazy.then()), () -> sides[1] = value(lazy.otherwise()), "");
        OperationNames.Name name = name(lazy.opcode(), lazy.location());
        return lazy.opcode() == Opcode.SELECT
                ? terms.compute(Opcode.SELECT, lazy.type(), name, condition, sides[0], sides[1])
                : terms.compute(
                        lazy.opcode(), ScalarType.BOOL, name, condition, sides[lazy.opcode() == Opcode.AND ? 0 : 1]);
    }

    private Term call(Expr.Invoke call) {
        List<Term> arguments = values(call.operands());
        site.target().clear();
        for (int i = 0; i < arguments.size(); i++) {
            variables.declare(call.parameters().get(i), arguments.get(i));
        }
        block(site.names().call(call.function()), call.body());
        block(site.callPrefix(), call.copyOut());
        return value(call.result());
    }

    /** Most casts are not in the source, and most vanish, so they do not count among its operations. */
    private OperationNames.Name name(Opcode opcode, Location location) {
        return site.inSubscript() || opcode == Opcode.CAST
                ? site.names().deferred(location)
                : site.names().next(opcode, location);
    }
}
