package dev.weft.family.array.mapper.problem;

import dev.weft.family.array.fabric.Switches;
import java.util.stream.IntStream;

/** What a cycle of each resource costs while nothing competes for it, and the least that a way can thus cost. */
public final class Costs {
    /** An output register under through_pe, where holding or moving a value there displaces an operation. */
    public static final int SLOT = 16;

    public static final int LINK = 6;

    private final boolean crossbar;
    private final boolean latches;
    private final boolean readsOwnResult;
    private final boolean inputBuffers;
    private final int register;

    Costs(Region region) {
        crossbar = region.switched();
        latches = region.fabric().has(Switches.Trait.LINK_LATCHES);
        readsOwnResult = region.fabric().has(Switches.Trait.READS_OWN_RESULT);
        long registers = region.fabric().has(Switches.Trait.LINK_BUFFERS) ? region.linkCount() : 0;
        for (int pe = 0; pe < region.size(); pe++) {
            registers += region.type(pe).registers() + region.type(pe).inputBuffers();
        }
        inputBuffers =
                IntStream.range(0, region.size()).anyMatch(pe -> region.type(pe).inputBuffers() > 0);
        int scarcity = (int) (SLOT * region.size() / (2 * registers + region.size()));
        register = Math.max(1, Math.min(scarcity + 1, crossbar ? LINK : SLOT));
    }

    public int register() {
        return register;
    }

    public int output() {
        return crossbar ? register : SLOT;
    }

    /** Like {@link #way}, from the producer to the consumer. */
    public int edge(int hops, int cycles) {
        return hops == 0 && cycles == 0 && !readsOwnResult ? 2 * LINK : way(hops, cycles);
    }

    /** The least cost of a value's way across so many hops in so many cycles, which must suffice. */
    public int way(int hops, int cycles) {
        if (crossbar) {
            return hops * LINK + (latches ? Math.max(0, cycles - hops) : cycles) * register;
        }
        // A value that waits anywhere but at its consumer has to be moved once more, into or out of a register.
        // Only an input buffer takes it straight from a link.
        int moves = Math.min(inputBuffers ? Math.max(0, hops - 1) : hops, cycles);
        return moves * SLOT + (cycles - moves) * register;
    }
}
