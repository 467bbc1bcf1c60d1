package dev.weft.family.array.fabric;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the switches beside the PEs can do. Without {@link Routing#CROSSBAR} it is {@link #PLAIN}.
 *
 * @param hopsPerCycle how many links a value may cross in a cycle
 * @param capacity how many values may arrive at a PE in a cycle, where an operation that it issues counts as one
 */
public record Switches(int hopsPerCycle, int capacity, Set<Trait> traits) {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    public static final Switches PLAIN = plain(1);

    /** A way in which crossbars differ. Each is a setting of the architecture. */
    public enum Trait {
        HOLDS_RESULT(true, "Whether a result stays on offer until the PE's next one, and not for one cycle only."),
        READS_OWN_RESULT(true, "Whether a PE's result reaches its inputs without a register or a link."),
        LINK_LATCHES(true, "Whether a value can go from one link to the next a cycle later without a register."),
        LINK_BUFFERS(
                false,
                "Whether each incoming link has one register of its own, which shares the switch's input with it."
                        + " The PE's registers then take only its results."),
        LINK_TURNAROUND(
                false,
                "Whether a link that has carried its PE's result can carry only another such in the next cycle."),
        EXCLUSIVE_PORTS(false, "Whether a PE cannot use its registers' ports in a cycle in which it reads a link.");

        private final boolean usual;
        private final String help;

        Trait(boolean usual, String help) {
            this.usual = usual;
            this.help = help;
        }

        public boolean isUsual() {
            return usual;
        }

        public String help() {
            return help;
        }
    }

    public Switches {
        Set<Trait> ordered = EnumSet.noneOf(Trait.class);
        ordered.addAll(traits);
        traits = Collections.unmodifiableSet(ordered);
    }

    public static Switches plain(int hopsPerCycle) {
        return new Switches(
                hopsPerCycle,
                UNLIMITED,
                Arrays.stream(Trait.values()).filter(Trait::isUsual).collect(Collectors.toSet()));
    }

    /** The least cycles between a result and its use by the same PE. With two hops it can go out and come back. */
    public int ownResultDelay() {
        return traits.contains(Trait.READS_OWN_RESULT) || hopsPerCycle > 1 ? 0 : 1;
    }
}
