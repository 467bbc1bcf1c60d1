package dev.weft.interconnect.sliced;

import dev.weft.interconnect.Flit;
import dev.weft.interconnect.Ledger;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.wormhole.Routers;
import dev.weft.interconnect.wormhole.SwitchAllocator;
import dev.weft.interconnect.wormhole.Turns;
import java.util.stream.IntStream;

/**
 * A crossbar for each slice of a router. Each is first allocated among its own virtual channels. With bandwidth
 * stealing, the idle wires of an output are then dealt in turn to its winners, for more flits of the same packets. A
 * stolen wire is reached through its own crossbar, whose input must be idle too. Nothing is kept for a later cycle.
 */
final class SlicedSwitches implements Routers.Switches {
    private final Routers routers;
    private final Ledger ledger;
    private final WireProbe probe;
    private final int vcs;
    private final boolean steals;
    private final long allWires;
    private final SwitchAllocator[] crossbars;
    /** By router: the output that steals first. */
    private final int[] nextOutput;
    /** By channel: the slice that steals first. */
    private final int[] nextThief;

    // For one router, by port: the slices whose wires are taken.
    private final long[] takenAtInput = new long[Long.SIZE];
    private final long[] takenAtOutput = new long[Long.SIZE];

    /** For one output, by wire: the slice that sends on it. */
    private final int[] sender;
    /** For one output, by slice: the flits that it could send beyond those that have wires. */
    private final int[] wanted;

    private long stolen;

    SlicedSwitches(RouterGraph graph, Routers routers, Ledger ledger, int vcs, Slicing slicing, WireProbe probe) {
        this.routers = routers;
        this.ledger = ledger;
        this.vcs = vcs;
        this.probe = probe;
        steals = slicing.stealsBandwidth();
        allWires = -1L >>> Long.SIZE - slicing.slices();
        crossbars = IntStream.range(0, slicing.slices())
                .mapToObj(slice -> new SwitchAllocator(graph, routers, vcs, slicing.partOf(vcs, slice)))
                .toArray(SwitchAllocator[]::new);
        nextOutput = new int[graph.routers()];
        nextThief = new int[graph.channels()];
        sender = new int[slicing.slices()];
        wanted = new int[slicing.slices()];
    }

    @Override
    public void cross(int router, long now) {
        long active = allocate(router, now);
        if (active == 0) {
            return;
        }
        int first = Turns.winner(active, nextOutput[router]);
        nextOutput[router] = first + 1;
        while (active != 0) {
            int to = Turns.winner(active, first);
            active &= ~(1L << to);
            send(router, to, deal(router, to), now);
        }
    }

    /** Gives the outputs that some slice has won. */
    private long allocate(int router, long now) {
        int[] inputs = routers.inputs(router);
        long movers = 0;
        for (int from = 0; from < inputs.length; from++) {
            takenAtInput[from] = 0;
            movers |= routers.movers(inputs[from]);
        }
        long active = 0;
        for (int slice = 0; slice < crossbars.length; slice++) {
            long won = crossbars[slice].serves(movers) ? crossbars[slice].allocate(router, now) : 0;
            active |= won;
            for (; won != 0; won &= won - 1) {
                int to = Long.numberOfTrailingZeros(won);
                takenAtOutput[to] |= 1L << slice;
                takenAtInput[crossbars[slice].winningPort(to)] |= 1L << slice;
            }
        }
        return active;
    }

    /** Finds the senders of an output, and gives the wires that have one. */
    private long deal(int router, int to) {
        long wires = takenAtOutput[to];
        takenAtOutput[to] = 0;
        long thieves = 0;
        for (long owners = wires; owners != 0; owners &= owners - 1) {
            int slice = Long.numberOfTrailingZeros(owners);
            sender[slice] = slice;
            wanted[slice] = steals ? sendable(router, to, slice) - 1 : 0;
            thieves |= wanted[slice] > 0 ? 1L << slice : 0;
        }
        int channel = routers.outputs(router)[to];
        for (long idle = allWires & ~wires; idle != 0 && thieves != 0; idle &= idle - 1) {
            int wire = Long.numberOfTrailingZeros(idle);
            long able = reaching(thieves, to, wire);
            if (able != 0) {
                int thief = Turns.winner(able, nextThief[channel]);
                nextThief[channel] = thief + 1;
                sender[wire] = thief;
                wires |= 1L << wire;
                takenAtInput[crossbars[thief].winningPort(to)] |= 1L << wire;
                thieves &= --wanted[thief] == 0 ? ~(1L << thief) : -1L;
                stolen++;
            }
        }
        return wires;
    }

    /** The flits of a winner's packet that are in its buffer and have credits. */
    private int sendable(int router, int to, int slice) {
        int input = routers.inputs(router)[crossbars[slice].winningPort(to)] * vcs + crossbars[slice].winningVc(to);
        long flit = routers.frontFlit(input);
        int rest = ledger.packetOf(flit).flits() - Flit.position(flit);
        return Math.min(rest, Math.min(routers.count(input), routers.credits(routers.granted(input))));
    }

    /** Those of some winners of an output at whose ports a wire's crossbar is idle. */
    private long reaching(long slices, int to, int wire) {
        long able = 0;
        for (long rest = slices; rest != 0; rest &= rest - 1) {
            int slice = Long.numberOfTrailingZeros(rest);
            able |= (~takenAtInput[crossbars[slice].winningPort(to)] >>> wire & 1) << slice;
        }
        return able;
    }

    /** Older flits take lower wires, which is how the next router knows their order. */
    private void send(int router, int to, long wires, long now) {
        int channel = routers.outputs(router)[to];
        for (long rest = wires; rest != 0; rest &= rest - 1) {
            int wire = Long.numberOfTrailingZeros(rest);
            int from = crossbars[sender[wire]].winningPort(to);
            int vc = crossbars[sender[wire]].winningVc(to);
            int input = routers.inputs(router)[from] * vcs + vc;
            probe.see(now, channel, wire, routers.granted(input) - channel * vcs, routers.frontFlit(input));
            routers.move(router, from, vc, now);
        }
    }

    long stolen() {
        return stolen;
    }
}
