package dev.weft.formats.c.code;

import dev.weft.model.source.Location;
import java.util.List;

/**
 * Turns {@code break}, {@code continue} and an inlined {@code return} into plain control flow. What follows the jump
 * moves into the other branch where it can, and otherwise tests a flag.
 */
public final class Exits {
    private final Variable flag;

    private Exits(Variable flag) {
        this.flag = flag;
    }

    /** The code without its jumps to its own end. Jumps to other places stay. */
    public static List<Step> remove(List<Step> code, Variable flag) {
        Exits exits = new Exits(flag);
        return exits.mayExit(code) ? Steps.concat(List.of(exits.set(false, flag.location())), exits.block(code)) : code;
    }

    private Step set(boolean value, Location place) {
        return new Step.Assign(flag.read(), Terms.truth(value), true, place);
    }

    private boolean isExit(Step step) {
        return step instanceof Step.Exit exit && exit.flag() == flag;
    }

    private boolean mayExit(List<Step> code) {
        return Steps.all(code).stream().anyMatch(this::isExit);
    }

    private List<Step> block(List<Step> code) {
        for (int i = 0; i < code.size(); i++) {
            if (mayExit(code.subList(i, i + 1))) {
                return Steps.concat(code.subList(0, i), exiting(code.get(i), code.subList(i + 1, code.size())));
            }
        }
        return code;
    }

    private List<Step> exiting(Step step, List<Step> rest) {
        Location place = step.location();
        if (isExit(step)) {
            return List.of(set(true, place));
        }
        if (step instanceof Step.If branch) {
            boolean thenExits = Steps.alwaysMeets(branch.then(), this::isExit);
            if (thenExits || Steps.alwaysMeets(branch.otherwise(), this::isExit)) {
                return List.of(new Step.If(
                        branch.condition(),
                        block(thenExits ? branch.then() : Steps.concat(branch.then(), rest)),
                        block(thenExits ? Steps.concat(branch.otherwise(), rest) : branch.otherwise()),
                        place));
            }
        }
        Term staying = Terms.not(flag.read());
        Step guarded = step.map(
                condition -> step instanceof Step.While ? Terms.binary(Operator.BOTH, staying, condition) : condition,
                this::block);
        return rest.isEmpty()
                ? List.of(guarded)
                : List.of(guarded, new Step.If(staying, block(rest), List.of(), place));
    }
}
