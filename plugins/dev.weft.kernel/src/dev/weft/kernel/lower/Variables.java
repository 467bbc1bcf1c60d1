package dev.weft.kernel.lower;

import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Scalar;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The terms that variables hold at one point of an iteration. Each open branch has a layer of its own. */
final class Variables {
    private final Terms terms;
    private final Set<Scalar> assignedInLoop;
    private final Set<Scalar> local = new HashSet<>();
    private final Deque<Map<Scalar, Term>> layers = new ArrayDeque<>(List.of(new LinkedHashMap<>()));

    Variables(Terms terms, Set<Scalar> assignedInLoop) {
        this.terms = terms;
        this.assignedInLoop = assignedInLoop;
    }

    Term read(Scalar variable) {
        return bound(variable)
                .orElseGet(() -> assignedInLoop.contains(variable) ? terms.carried(variable) : terms.liveIn(variable));
    }

    private Optional<Term> bound(Scalar variable) {
        return layers.stream()
                .map(layer -> layer.get(variable))
                .filter(Objects::nonNull)
                .findFirst();
    }

    void declare(Scalar variable, Term value) {
        local.add(variable);
        assign(variable, value);
    }

    void assign(Scalar variable, Term value) {
        layers.element().put(variable, value);
    }

    /** Runs one side of a branch, and returns what it assigned without keeping it. */
    Map<Scalar, Term> within(Runnable side) {
        layers.push(new LinkedHashMap<>());
        side.run();
        return layers.pop();
    }

    /** Joins the two sides of a branch with a select for each variable that outlives it. */
    void join(
            Term condition,
            Map<Scalar, Term> then,
            Map<Scalar, Term> otherwise,
            java.util.function.Function<Scalar, OperationNames.Name> names) {
        Set<Scalar> changed = new LinkedHashSet<>(then.keySet());
        changed.addAll(otherwise.keySet());
        for (Scalar variable : changed) {
            if (!local.contains(variable) || bound(variable).isPresent()) {
                Term before = read(variable);
                Term joined = terms.compute(
                        Opcode.SELECT,
                        variable.element().raw(),
                        names.apply(variable),
                        condition,
                        then.getOrDefault(variable, before),
                        otherwise.getOrDefault(variable, before));
                assign(variable, joined);
            }
        }
    }

    /** What the variables from outside the loop hold at the end of the iteration. */
    Map<Scalar, Term> finalValues() {
        Map<Scalar, Term> values = new LinkedHashMap<>(layers.element());
        values.keySet().removeAll(local);
        return values;
    }
}
