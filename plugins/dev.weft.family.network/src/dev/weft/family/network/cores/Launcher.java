package dev.weft.family.network.cores;

import dev.weft.kernel.run.Stepper;
import java.util.List;

/**
 * Passes control between the first core, which runs the code around the block loops, and all of them. Starting the
 * cores and learning that they are done takes no packets.
 */
final class Launcher {
    private final List<Core> cores;
    private final Footprints footprints;
    private int running;
    private long blocks;
    private long mostBlocks;
    private boolean hasEnded;

    /** The list may be filled later. */
    Launcher(List<Core> cores, Footprints footprints) {
        this.cores = cores;
        this.footprints = footprints;
    }

    void fork() {
        running = cores.size();
        for (int lane = 0; lane < running; lane++) {
            cores.get(lane).wrapper().forget();
            cores.get(lane).stepper().follow(cores.get(0).stepper(), lane, running);
        }
        cores.forEach(Core::advance);
    }

    void join() {
        if (--running == 0) {
            long dealt = cores.get(0).stepper().blocksDealt();
            blocks += dealt;
            mostBlocks = Math.max(mostBlocks, dealt);
            cores.get(0).advance();
        }
    }

    void end() {
        hasEnded = true;
    }

    /** Refuses an access to memory by which one block depends on another. */
    void check(Stepper access, boolean writes) {
        if (running > 0) {
            footprints.add(access, writes, blocks);
        }
    }

    boolean hasEnded() {
        return hasEnded;
    }

    long blocks() {
        return blocks;
    }

    int coresUsed() {
        return (int) Math.max(1, Math.min(cores.size(), mostBlocks));
    }
}
