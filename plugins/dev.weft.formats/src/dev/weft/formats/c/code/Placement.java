package dev.weft.formats.c.code;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Declares each local scalar as late and as deep as its values allow, so that no loop carries it needlessly. */
final class Placement {
    private Placement() {}

    static List<Step> declareLocals(List<Step> body) {
        Set<Variable> locals = Steps.mentions(body);
        locals.removeIf(variable -> !variable.isLocalScalar());
        return declare(body, locals);
    }

    /** No value of the given variables enters or leaves the block. */
    private static List<Step> declare(List<Step> block, Set<Variable> variables) {
        List<Set<Variable>> mentions =
                block.stream().map(step -> Steps.mentions(List.of(step))).toList();
        Set<Variable> shared = new HashSet<>();
        Set<Variable> seen = new HashSet<>();
        mentions.forEach(own -> own.stream().filter(each -> !seen.add(each)).forEach(shared::add));
        Set<Variable> undeclared = new HashSet<>(variables);
        List<Step> placed = new ArrayList<>();
        for (int i = 0; i < block.size(); i++) {
            Step step = block.get(i);
            Set<Variable> first = mentions.get(i);
            first.removeIf(variable -> !undeclared.remove(variable));
            Set<Variable> deeper = new HashSet<>(first);
            deeper.removeAll(shared);
            step.terms().forEach(term -> deeper.removeAll(Terms.reads(term)));
            step.blocks().forEach(inner -> deeper.removeAll(Liveness.exposed(inner)));
            first.removeAll(deeper);
            Step own = step.map(term -> term, inner -> declare(inner, deeper));
            if (step instanceof Step.Assign assign
                    && !Terms.reads(assign.value()).contains(assign.target().variable())
                    && first.remove(assign.target().variable())) {
                own = new Step.Declare(assign.target().variable(), List.of(assign.value()), step.location());
            }
            first.forEach(variable -> placed.add(new Step.Declare(variable, List.of(), variable.location())));
            placed.add(own);
        }
        return placed;
    }
}
