package dev.weft.interconnect.sliced;

import dev.weft.interconnect.wormhole.Sources;
import dev.weft.interconnect.wormhole.Turns;

/** The wires from the terminals into their routers, which are sliced and stolen like those of a link. */
final class SlicedSources {
    private static final int NONE = -1;

    private final Sources sources;
    private final Slicing slicing;
    private final int shares;
    private final int sharesOfSlice;
    /** By terminal and slice. */
    private final int[] nextShare;
    /** By terminal. */
    private final int[] nextThief;

    SlicedSources(Sources sources, int terminals, int shares, Slicing slicing) {
        this.sources = sources;
        this.slicing = slicing;
        this.shares = shares;
        sharesOfSlice = shares / slicing.slices();
        nextShare = new int[terminals * slicing.slices()];
        nextThief = new int[terminals];
    }

    void step(long now) {
        for (int terminal = sources.nextBusy(0); terminal >= 0; terminal = sources.nextBusy(terminal + 1)) {
            long senders = 0;
            for (long untried = sources.loaded(terminal); untried != 0; ) {
                int slice = Long.numberOfTrailingZeros(untried) / sharesOfSlice;
                long own = untried & slicing.partOf(shares, slice);
                untried &= ~own;
                int share = sendOne(terminal, slice, own, now);
                senders |= share == NONE ? 0 : 1L << share;
            }
            if (slicing.stealsBandwidth()) {
                steal(terminal, senders, now);
            }
        }
    }

    /** Gives the share that has sent. */
    private int sendOne(int terminal, int slice, long loaded, long now) {
        int pointer = terminal * slicing.slices() + slice;
        for (long untried = loaded; untried != 0; ) {
            int share = Turns.winner(untried, nextShare[pointer]);
            if (sources.send(terminal, share, now)) {
                nextShare[pointer] = share + 1;
                return share;
            }
            untried &= ~(1L << share);
        }
        return NONE;
    }

    private void steal(int terminal, long senders, long now) {
        int idle = slicing.slices() - Long.bitCount(senders);
        for (long thieves = senders; idle > 0 && thieves != 0; ) {
            int share = Turns.winner(thieves, nextThief[terminal]);
            if (sources.isWithinPacket(terminal, share) && sources.send(terminal, share, now)) {
                nextThief[terminal] = share + 1;
                idle--;
            } else {
                thieves &= ~(1L << share);
            }
        }
    }
}
