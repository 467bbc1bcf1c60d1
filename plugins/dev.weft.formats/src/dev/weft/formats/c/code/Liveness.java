package dev.weft.formats.c.code;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the local scalars whose values are still to be read, and drops the assignments that nobody would miss. */
final class Liveness {
    private Liveness() {}

    /** The variables that a block may read before it assigns to them. */
    static Set<Variable> exposed(List<Step> block) {
        return before(block, Set.of());
    }

    private static Set<Variable> before(List<Step> block, Set<Variable> after) {
        Set<Variable> live = new HashSet<>(after);
        for (int i = block.size() - 1; i >= 0; i--) {
            passBack(block.get(i), live);
        }
        return live;
    }

    private static void passBack(Step step, Set<Variable> live) {
        if (step instanceof Step.Assign assign && assign.target().operands().isEmpty()) {
            live.remove(assign.target().variable());
        } else if (step instanceof Step.If branch) {
            Set<Variable> either = before(branch.then(), live);
            either.addAll(before(branch.otherwise(), live));
            live.clear();
            live.addAll(either);
        } else {
            step.blocks().forEach(body -> live.addAll(exposed(body)));
        }
        Steps.inputs(step).forEach(term -> live.addAll(Terms.reads(term)));
    }

    static List<Step> prune(List<Step> block, Set<Variable> after) {
        Set<Variable> live = new HashSet<>(after);
        Deque<Step> kept = new ArrayDeque<>();
        for (int i = block.size() - 1; i >= 0; i--) {
            Step step = block.get(i);
            Set<Variable> atEnd =
                    step instanceof Step.If || step.blocks().isEmpty() ? live : before(List.of(step), live);
            Step pruned = step.map(term -> term, inner -> prune(inner, atEnd));
            if (pruned instanceof Step.If branch && branch.then().isEmpty()) {
                pruned = new Step.If(Terms.not(branch.condition()), branch.otherwise(), List.of(), step.location());
            }
            if (!isIdle(pruned, live)) {
                kept.push(pruned);
                passBack(pruned, live);
            }
        }
        return List.copyOf(kept);
    }

    private static boolean isIdle(Step step, Set<Variable> live) {
        if (step instanceof Step.Assign assign) {
            Variable target = assign.target().variable();
            boolean isPrivate = target.isLocalScalar() || target.role() == Variable.Role.ARGUMENT;
            return isPrivate
                    && !live.contains(target)
                    && (assign.incidental() || assign.value() instanceof Term.Constant);
        }
        return step instanceof Step.If branch && branch.then().isEmpty();
    }
}
