package dev.weft.family.array.check;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Link;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;

/** Says which steps the hardware lets follow one another. {@link Route} has the rules in prose. */
record RouteRules(Fabric fabric) {
    boolean exists(Step step) {
        int count = step.isOfLink() ? fabric.links().size() : fabric.size();
        return step.resource() >= 0 && step.resource() < count;
    }

    /** Whether a step takes the result that a PE completes for a cycle. */
    boolean takesResult(Step step, int pe, long time) {
        return (step.kind() == Step.Kind.OUTPUT
                        || step.kind() == Step.Kind.REGISTER && fabric.has(Switches.Trait.READS_OWN_RESULT))
                && step.resource() == pe
                && step.time() == time;
    }

    /** Whether an operation on the PE can read the value in a cycle. */
    boolean feeds(Step step, int pe, long time) {
        return offers(step, pe, time)
                && (step.kind() != Step.Kind.OUTPUT || fabric.has(Switches.Trait.READS_OWN_RESULT));
    }

    private boolean offers(Step step, int pe, long time) {
        return step.kind() != Step.Kind.MOVE && step.pe(fabric) == pe && step.time() == time;
    }

    boolean mayFollow(Step before, Step step) {
        if (before.kind() == Step.Kind.MOVE) {
            return takesResult(step, before.resource(), before.time() + 1L);
        }
        boolean crossbar = fabric.routing() == Routing.CROSSBAR;
        boolean buffers = fabric.has(Switches.Trait.LINK_BUFFERS);
        return switch (step.kind()) {
            case OUTPUT ->
                fabric.has(Switches.Trait.HOLDS_RESULT)
                        && before.kind() == Step.Kind.OUTPUT
                        && offers(before, step.resource(), step.time() - 1L);
            case REGISTER ->
                (crossbar && !(buffers && before.isOfLink()) || before.kind() == Step.Kind.REGISTER)
                        && offers(before, step.resource(), step.time() - 1L);
            case BUFFER ->
                buffers
                        && before.isOfLink()
                        && before.resource() == step.resource()
                        && before.time() == step.time() - 1L;
            case MOVE -> !crossbar && offers(before, step.resource(), step.time());
            case LINK -> {
                int sender = fabric.links().get(step.resource()).from();
                boolean latched =
                        crossbar && fabric.has(Switches.Trait.LINK_LATCHES) && before.kind() == Step.Kind.LINK;
                yield (crossbar || before.kind() == Step.Kind.OUTPUT) && offers(before, sender, step.time())
                        || latched && offers(before, sender, step.time() - 1L);
            }
        };
    }

    String describe(Step step) {
        if (step.isOfLink()) {
            Link link = fabric.links().get(step.resource());
            return (step.kind() == Step.Kind.BUFFER ? "the buffer of " : "") + "the link from "
                    + fabric.describe(link.from()) + " to " + fabric.describe(link.to());
        }
        String part = step.kind() == Step.Kind.OUTPUT
                ? "output register"
                : step.kind() == Step.Kind.REGISTER ? "register file" : "issue slot";
        return "the " + part + " of " + fabric.describe(step.resource());
    }
}
