package dev.weft.family.array.check;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Link;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;

/** Says which steps the hardware lets follow one another. {@link Route} has the rules in prose. */
record RouteRules(Fabric fabric) {
    boolean exists(Step step) {
        int count = step.kind() == Step.Kind.LINK ? fabric.links().size() : fabric.size();
        return step.resource() >= 0 && step.resource() < count;
    }

    /** Whether a step takes the result that a PE completes for a cycle. */
    static boolean takesResult(Step step, int pe, long time) {
        return (step.kind() == Step.Kind.OUTPUT || step.kind() == Step.Kind.REGISTER)
                && step.resource() == pe
                && step.time() == time;
    }

    /** Whether a PE can read the value in a cycle. */
    boolean offers(Step step, int pe, long time) {
        int reader = step.kind() == Step.Kind.LINK
                ? fabric.links().get(step.resource()).to()
                : step.resource();
        return step.kind() != Step.Kind.MOVE && reader == pe && step.time() == time;
    }

    boolean mayFollow(Step before, Step step) {
        if (before.kind() == Step.Kind.MOVE) {
            return takesResult(step, before.resource(), before.time() + 1L);
        }
        boolean crossbar = fabric.routing() == Routing.CROSSBAR;
        return switch (step.kind()) {
            case OUTPUT -> before.kind() == Step.Kind.OUTPUT && offers(before, step.resource(), step.time() - 1L);
            case REGISTER ->
                (crossbar || before.kind() == Step.Kind.REGISTER) && offers(before, step.resource(), step.time() - 1L);
            case MOVE -> !crossbar && offers(before, step.resource(), step.time());
            case LINK -> {
                int sender = fabric.links().get(step.resource()).from();
                yield (crossbar || before.kind() == Step.Kind.OUTPUT) && offers(before, sender, step.time())
                        || crossbar && before.kind() == Step.Kind.LINK && offers(before, sender, step.time() - 1L);
            }
        };
    }

    String describe(Step step) {
        if (step.kind() == Step.Kind.LINK) {
            Link link = fabric.links().get(step.resource());
            return "the link from " + fabric.describe(link.from()) + " to " + fabric.describe(link.to());
        }
        String part = step.kind() == Step.Kind.OUTPUT
                ? "output register"
                : step.kind() == Step.Kind.REGISTER ? "register file" : "issue slot";
        return "the " + part + " of " + fabric.describe(step.resource());
    }
}
