package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Ranks the PEs and cycles at which an uncovered operation might join a clique, given routing operations. */
final class Positions {
    private static final int IMPOSSIBLE = Integer.MAX_VALUE;
    private static final int PER_CYCLE_OFF_PLAN = 2;
    private static final int PER_HOP_APART = 4;
    private static final int FOR_A_FULL_PE = 8;
    private static final int NOISE = 6;

    private final Clique clique;
    private final Instance instance;
    private final int leader;
    private final Map<Edge, Ways> inputs = new LinkedHashMap<>();
    private int earliest = Integer.MIN_VALUE / 2;
    private int latest = Integer.MAX_VALUE / 2;

    private record Priced(int cost, Placement place) {}

    private Positions(Clique clique, int leader) {
        this.clique = clique;
        this.leader = leader;
        instance = clique.instance;
    }

    /** The most promising first. They lie within the operation's slack, and within about an II of its planned time. */
    static List<Placement> of(Clique clique, int leader, Slack slack, Dice dice, Effort effort) {
        Positions positions = new Positions(clique, leader);
        positions.bound(slack);
        return positions.rank(slack.planned(leader), dice, effort);
    }

    private void bound(Slack slack) {
        for (int member : instance.unit(leader)) {
            int lead = member == leader ? 0 : 1;
            earliest = Math.max(earliest, slack.earliest(member) + lead);
            latest = Math.min(latest, slack.latest(member) + lead);
        }
    }

    private List<Placement> rank(int planned, Dice dice, Effort effort) {
        int centre = Math.max(earliest, Math.min(latest, planned));
        int from = Math.max(earliest, centre - clique.ii - 1);
        int to = Math.min(latest, centre + clique.ii + instance.fabric.rows() / 2 + instance.fabric.cols() / 2);
        if (from > to) {
            return List.of();
        }
        for (Edge edge : instance.graph.incoming(leader)) {
            if (edge.carriesValue() && clique.covers(edge.from())) {
                inputs.put(edge, new Ways(clique, edge.from(), to + edge.distance() * clique.ii, effort));
            }
        }
        List<Priced> priced = new ArrayList<>();
        BitSet hosts = instance.hosts(leader);
        for (int pe = hosts.nextSetBit(0); pe >= 0; pe = hosts.nextSetBit(pe + 1)) {
            int site = siteCost(pe);
            effort.spend(2L * (to - from + 1));
            for (int time = from; time <= to; time++) {
                int routes = clique.admits(leader, pe, time) ? routeCost(pe, time) : IMPOSSIBLE;
                if (routes != IMPOSSIBLE) {
                    int cost = site + routes + PER_CYCLE_OFF_PLAN * Math.abs(time - centre) + dice.below(NOISE);
                    priced.add(new Priced(cost, new Placement(pe, time)));
                }
            }
        }
        priced.sort(Comparator.comparingInt(Priced::cost));
        return priced.stream().map(Priced::place).toList();
    }

    /** A PE should have slots left to pass values on, and lie near what the operation's missing neighbours need. */
    private int siteCost(int pe) {
        int busy = 0;
        for (int slot = 0; slot < clique.ii; slot++) {
            busy += clique.issuer(pe, slot) == Instance.NONE ? 0 : 1;
        }
        int apart = 0;
        for (Edge edge : instance.graph.outgoing(leader)) {
            if (edge.carriesValue() && !clique.covers(edge.to())) {
                apart += apart(pe, edge.to());
            }
        }
        int address = instance.addressOf(leader);
        return FOR_A_FULL_PE * busy / clique.ii + PER_HOP_APART * (apart + (address == Instance.NONE ? 0 : apart(pe, address)));
    }

    private int apart(int pe, int missing) {
        int hops = 0;
        for (Edge edge : instance.graph.incoming(missing)) {
            hops += edge.carriesValue() && clique.covers(edge.from()) ? beyondReach(pe, clique.place(edge.from()).pe()) : 0;
        }
        for (Edge edge : instance.graph.outgoing(missing)) {
            hops += edge.carriesValue() && clique.covers(edge.to()) ? beyondReach(pe, clique.place(edge.to()).pe()) : 0;
        }
        return hops;
    }

    private int beyondReach(int from, int to) {
        return Math.max(0, Math.min(instance.hops(from, to), instance.fabric.size()) - 1);
    }

    /** Exact for the inputs, and an estimate for the outputs. */
    private int routeCost(int pe, int time) {
        int cost = 0;
        for (Map.Entry<Edge, Ways> input : inputs.entrySet()) {
            Tap tap = input.getValue().to(pe, time + input.getKey().distance() * clique.ii);
            if (tap == null) {
                return IMPOSSIBLE;
            }
            cost += tap.cost();
        }
        for (Edge edge : instance.graph.outgoing(leader)) {
            if (edge.carriesValue() && clique.covers(edge.to())) {
                Placement consumer = clique.place(edge.to());
                int wait = consumer.time() + edge.distance() * clique.ii - time - instance.latency(leader, pe);
                int hops = instance.hops(pe, consumer.pe());
                boolean sharing = instance.fabric.sharedRegisters() > 0;
                int copies = sharing
                        ? Math.min(hops - 1, Math.abs(instance.fabric.row(pe) - instance.fabric.row(consumer.pe())))
                        : Math.max(hops - 1, hops > 0 && wait > 0 ? 1 : 0);
                if (Math.max(0, copies) > wait) {
                    return IMPOSSIBLE;
                }
                cost += Ways.COPY_COST * Math.max(0, copies) + wait + (sharing ? Math.min(hops, NOISE) : 0);
            }
        }
        return cost;
    }
}
