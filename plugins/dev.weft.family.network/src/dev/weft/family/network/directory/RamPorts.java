package dev.weft.family.network.directory;

import java.util.ArrayList;
import java.util.List;

/**
 * Who may use one directory's RAM in a cycle. Each port belongs to a fixed group of inputs, in which a write beats a
 * read and equals take turns.
 */
final class RamPorts {
    private final int inputs;
    /** By port: the input whose turn it is. */
    private final int[] turns;

    RamPorts(int inputs, int ports) {
        this.inputs = inputs;
        turns = new int[ports];
    }

    /** The winners among some arrivals at its router. */
    List<Arrival> grant(List<Arrival> contenders) {
        Arrival[] best = new Arrival[turns.length];
        for (Arrival contender : contenders) {
            int port = contender.input() * turns.length / inputs;
            if (best[port] == null || rank(contender, port) < rank(best[port], port)) {
                best[port] = contender;
            }
        }
        List<Arrival> winners = new ArrayList<>();
        for (int port = 0; port < turns.length; port++) {
            if (best[port] != null) {
                winners.add(best[port]);
                turns[port] = best[port].input() + 1;
            }
        }
        return winners;
    }

    private int rank(Arrival contender, int port) {
        return (contender.use() == Arrival.Use.WRITE ? 0 : inputs)
                + Math.floorMod(contender.input() - turns[port], inputs);
    }
}
