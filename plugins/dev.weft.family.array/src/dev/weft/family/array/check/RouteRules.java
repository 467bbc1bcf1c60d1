package dev.weft.family.array.check;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;

/** Says which steps the hardware lets follow one another. {@link Route} has the rules in prose. */
record RouteRules(Fabric fabric) {
    boolean exists(Step step) {
        int count = step.isOfLink() ? fabric.links().size() : fabric.size();
        return step.resource() >= 0
                && step.resource() < count
                && (step.kind() != Step.Kind.SHARED || fabric.hasSharedFiles());
    }

    /** Whether a step takes the result that a PE completes for a cycle. */
    boolean takesResult(Step step, int pe, long time) {
        return (step.kind() == Step.Kind.OUTPUT || step.isInFile() && fabric.has(Switches.Trait.READS_OWN_RESULT))
                && step.resource() == pe
                && step.time() == time;
    }

    /** Whether an operation on the PE can read the value in a cycle. */
    boolean feeds(Step step, int pe, long time) {
        if (step.kind() == Step.Kind.SHARED) {
            return step.time() == time && fabric.row(step.resource()) == fabric.row(pe);
        }
        if (step.kind() == Step.Kind.SPILL || step.kind() == Step.Kind.INPUT) {
            return step.time() == time && (step.kind() == Step.Kind.SPILL || step.resource() == pe);
        }
        return offers(step, pe, time)
                && (step.kind() != Step.Kind.OUTPUT || fabric.has(Switches.Trait.READS_OWN_RESULT));
    }

    private boolean offers(Step step, int pe, long time) {
        boolean leadsOn = step.kind() != Step.Kind.MOVE
                && step.kind() != Step.Kind.INPUT
                && step.kind() != Step.Kind.SPILL
                && step.kind() != Step.Kind.SHARED;
        return leadsOn && step.pe(fabric) == pe && step.time() == time;
    }

    boolean mayFollow(Step before, Step step) {
        if (before.kind() == Step.Kind.MOVE) {
            return takesResult(step, before.resource(), before.time() + 1L);
        }
        boolean crossbar = fabric.routing() == Routing.CROSSBAR;
        boolean bufferless = fabric.routing() == Routing.BUFFERLESS;
        boolean buffers = fabric.has(Switches.Trait.LINK_BUFFERS);
        return switch (step.kind()) {
            case OUTPUT ->
                fabric.has(Switches.Trait.HOLDS_RESULT)
                        && before.kind() == Step.Kind.OUTPUT
                        && offers(before, step.resource(), step.time() - 1L);
            case REGISTER ->
                (crossbar && !(buffers && before.isOfLink())
                                || bufferless && !before.isOfLink()
                                || before.kind() == Step.Kind.REGISTER)
                        && offers(before, step.resource(), step.time() - 1L);
            case SHARED -> before.equals(new Step(Step.Kind.SHARED, step.resource(), step.time() - 1));
            case BUFFER ->
                buffers
                        && before.isOfLink()
                        && before.resource() == step.resource()
                        && before.time() == step.time() - 1L;
            case INPUT -> before.kind() != Step.Kind.SPILL && feeds(before, step.resource(), step.time() - 1L);
            case SPILL ->
                fabric.features().spills().isPresent()
                        && (before.kind() == Step.Kind.SPILL
                                ? before.resource() == step.resource() && before.time() == step.time() - 1L
                                : !before.isOfLink() && offers(before, step.resource(), step.time()));
            case MOVE ->
                fabric.routing() == Routing.THROUGH_PE
                        && (offers(before, step.resource(), step.time())
                                || before.kind() == Step.Kind.SHARED && feeds(before, step.resource(), step.time()));
            case LINK -> {
                int sender = fabric.links().get(step.resource()).from();
                if (bufferless) {
                    yield offers(before, sender, step.time() - 1L);
                }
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
        if (step.kind() == Step.Kind.SHARED) {
            return "the shared file of row " + fabric.row(step.resource());
        }
        String part =
                switch (step.kind()) {
                    case OUTPUT -> "output register";
                    case REGISTER -> "register file";
                    case INPUT -> "input buffers";
                    case SPILL -> "way to global memory";
                    default -> "issue slot";
                };
        return "the " + part + " of " + fabric.describe(step.resource());
    }
}
