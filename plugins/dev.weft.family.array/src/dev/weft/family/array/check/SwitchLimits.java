package dev.weft.family.array.check;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.Step;
import java.util.List;
import java.util.Optional;

/** Books what routes take of a crossbar beside their steps: ports, inputs and capacity. */
final class SwitchLimits {
    private final Fabric fabric;
    private final RouteRules rules;
    private final Reservations reservations;
    private final int ii;

    SwitchLimits(Fabric fabric, int ii, Reservations reservations) {
        this.fabric = fabric;
        this.ii = ii;
        this.reservations = reservations;
        rules = new RouteRules(fabric);
    }

    /** An operation issues, or a value arrives. */
    void load(int pe, String user, long time) {
        if (fabric.switches().capacity() != Switches.UNLIMITED) {
            reservations.take(
                    "the switch of " + fabric.describe(pe), fabric.switches().capacity(), user, time);
        }
    }

    /** The steps must follow the {@link RouteRules}. */
    void book(List<Step> steps, String value) {
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            Optional<Step.Kind> before = index == 0
                    ? Optional.empty()
                    : Optional.of(steps.get(index - 1).kind());
            Optional<Step.Kind> after = index + 1 == steps.size()
                    ? Optional.empty()
                    : Optional.of(steps.get(index + 1).kind());
            if (step.kind() == Step.Kind.REGISTER) {
                PeType type = fabric.pe(step.resource());
                if (!before.equals(Optional.of(Step.Kind.REGISTER))) {
                    port("write", step.resource(), type.writePorts(), value, step.time() - 1L);
                }
                if (!after.equals(Optional.of(Step.Kind.REGISTER))) {
                    port("read", step.resource(), type.readPorts(), value, step.time());
                }
            }
            if (step.kind() == Step.Kind.LINK) {
                cross(step, before.equals(Optional.of(Step.Kind.OUTPUT)), value);
            }
            if (step.isOfLink()
                    && fabric.has(Switches.Trait.LINK_BUFFERS)
                    && !after.equals(Optional.of(Step.Kind.BUFFER))) {
                String input =
                        "the switch's input from " + rules.describe(new Step(Step.Kind.LINK, step.resource(), 0));
                reservations.take(input, 1, value + " in " + rules.describe(step), step.time());
            }
            if (step.isOfLink() && after.orElse(Step.Kind.INPUT) == Step.Kind.INPUT) {
                exclude(step.pe(fabric), "reading a link", step.time());
            }
        }
    }

    private void cross(Step link, boolean isOwnResult, String value) {
        load(link.pe(fabric), value + " on " + rules.describe(link), link.time());
        if (fabric.has(Switches.Trait.LINK_TURNAROUND)) {
            reservations.take(
                    "the turnaround of " + rules.describe(link),
                    1,
                    value + (isOwnResult ? ", sent a cycle before," : ", passing,"),
                    link.time() + (isOwnResult ? 1L : 0L));
        }
    }

    private void port(String kind, int pe, int count, String value, long time) {
        if (count != Switches.UNLIMITED) {
            reservations.take("the " + kind + " ports of " + fabric.describe(pe), count, value, time);
        }
        exclude(pe, "using its registers", time);
    }

    /** All uses of one kind in one slot count as one. */
    private void exclude(int pe, String kind, long time) {
        if (fabric.has(Switches.Trait.EXCLUSIVE_PORTS)) {
            reservations.take("the datapath of " + fabric.describe(pe), 1, kind, Math.floorMod(time, ii));
        }
    }
}
