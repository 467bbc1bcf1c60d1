package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Ranks the PEs and cycles at which an uncovered operation might join a clique, given routing operations. */
final class Positions {
    private static final int PER_CYCLE_OFF_PLAN = 2;
    private static final int PER_HOP_APART = 4;
    private static final int FOR_A_FULL_PE = 8;
    private static final int NOISE = 6;
    private static final int CYCLES_FOR_COPIES = 4;

    private final Clique clique;
    private final Instance instance;
    private final int leader;
    private final IntUnaryOperator evictionCost;
    private final Map<Edge, Ways> inputs = new HashMap<>();
    private final List<Edge> edges;

    /** @param evictions the part of the cost that is for members whose edges to it are bound to fail */
    record Position(int pe, int time, int cost, int evictions) {}

    Positions(Clique clique, int leader, IntUnaryOperator evictionCost) {
        this.clique = clique;
        this.leader = leader;
        this.evictionCost = evictionCost;
        instance = clique.instance;
        edges = instance.edges(leader).stream()
                .filter(edge -> clique.covers(Instance.other(edge, leader)))
                .toList();
    }

    /** The most promising first. They lie within about an II of the operation's target time. */
    List<Position> ranked(Slack slack, Dice dice, Effort effort) {
        int target = slack.target(leader);
        int from = Math.max(slack.first(leader), target - clique.ii - 1);
        int to = Math.min(slack.last(leader), target + clique.ii + CYCLES_FOR_COPIES);
        for (Edge edge : edges) {
            if (edge.carriesValue() && edge.to() == leader) {
                inputs.put(edge, new Ways(clique, edge.from(), to + edge.distance() * clique.ii, effort));
            }
        }
        List<Position> positions = new ArrayList<>();
        BitSet hosts = instance.hosts(leader);
        for (int pe = hosts.nextSetBit(0); pe >= 0; pe = hosts.nextSetBit(pe + 1)) {
            int site = siteCost(pe);
            effort.spend((2L + edges.size()) * Math.max(0, to - from + 1));
            for (int time = from; time <= to; time++) {
                if (clique.admits(leader, pe, time)) {
                    positions.add(
                            price(pe, time, site + PER_CYCLE_OFF_PLAN * Math.abs(time - target) + dice.below(NOISE)));
                }
            }
        }
        positions.sort(Comparator.comparingInt(Position::cost));
        return positions;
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
        return FOR_A_FULL_PE * busy / clique.ii
                + PER_HOP_APART * (apart + (address == Instance.NONE ? 0 : apart(pe, address)));
    }

    private int apart(int pe, int missing) {
        int hops = 0;
        for (Edge edge : instance.graph.incoming(missing)) {
            hops += edge.carriesValue() && clique.covers(edge.from())
                    ? beyondReach(pe, clique.place(edge.from()).pe())
                    : 0;
        }
        for (Edge edge : instance.graph.outgoing(missing)) {
            hops += edge.carriesValue() && clique.covers(edge.to())
                    ? beyondReach(pe, clique.place(edge.to()).pe())
                    : 0;
        }
        return hops;
    }

    private int beyondReach(int from, int to) {
        return Math.max(0, Math.min(instance.hops(from, to), instance.fabric.size()) - 1);
    }

    private Position price(int pe, int time, int base) {
        int routes = 0;
        int evictions = 0;
        for (Edge edge : edges) {
            int cost = edge.to() == leader ? inputCost(edge, pe, time) : outputCost(edge, pe, time);
            routes += Math.max(0, cost);
            evictions += cost < 0 ? evictionCost.applyAsInt(Instance.other(edge, leader)) : 0;
        }
        return new Position(pe, time, base + routes + evictions, evictions);
    }

    /** Negative if the edge fails. */
    private int inputCost(Edge edge, int pe, int time) {
        int arrival = time + edge.distance() * clique.ii;
        if (!edge.carriesValue()) {
            return arrival > clique.place(edge.from()).time() ? 0 : -1;
        }
        Tap tap = inputs.get(edge).to(pe, arrival);
        return tap == null ? -1 : tap.cost();
    }

    /** An estimate, from the distance and the time. */
    private int outputCost(Edge edge, int pe, int time) {
        Placement consumer = clique.place(edge.to());
        int span = consumer.time() + edge.distance() * clique.ii - time;
        if (!edge.carriesValue()) {
            return span > 0 ? 0 : -1;
        }
        int wait = span - instance.latency(leader, pe);
        int hops = instance.hops(pe, consumer.pe());
        boolean sharing = instance.fabric.sharedRegisters() > 0;
        int rows = Math.abs(instance.fabric.row(pe) - instance.fabric.row(consumer.pe()));
        int copies = Math.max(0, sharing ? Math.min(hops - 1, rows) : Math.max(hops - 1, hops > 0 && wait > 0 ? 1 : 0));
        return copies > wait ? -1 : Ways.COPY_COST * copies + wait + (sharing ? Math.min(hops, NOISE) : 0);
    }
}
