package dev.weft.formats.c.code;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the variables whose first values a kernel may read. An element that was just written is not one. */
final class Inputs {
    private final Set<Variable> found = new HashSet<>();

    private Inputs() {}

    static Set<Variable> of(List<Step> body) {
        Inputs inputs = new Inputs();
        inputs.walk(body, Set.of());
        return inputs.found;
    }

    /** Takes and gives the elements that are sure to have been written. */
    private Set<Term> walk(List<Step> block, Set<Term> before) {
        Set<Term> written = new HashSet<>(before);
        for (Step step : block) {
            if (step instanceof Step.While) {
                forgetMoved(written, step);
            }
            for (Term input : Steps.inputs(step)) {
                Terms.parts(input).stream()
                        .filter(part -> part instanceof Term.Read && !written.contains(part))
                        .forEach(read -> found.add(((Term.Read) read).variable()));
            }
            if (step instanceof Step.If branch) {
                Set<Term> both = walk(branch.then(), written);
                both.retainAll(walk(branch.otherwise(), written));
                written.clear();
                written.addAll(both);
            } else {
                if (step instanceof Step.Assign assign
                        && assign.target().variable().role() == Variable.Role.DATA) {
                    written.add(assign.target());
                }
                forgetMoved(written, step);
                step.blocks().forEach(body -> walk(body, written));
            }
        }
        return written;
    }

    private static void forgetMoved(Set<Term> elements, Step step) {
        Set<Variable> changed = Steps.writes(List.of(step));
        elements.removeIf(element -> element.operands().stream()
                .anyMatch(subscript -> !Collections.disjoint(Terms.reads(subscript), changed)));
    }
}
