package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Grows a clique greedily in the compatibility graph of one schedule. The graph is never written out: each operation
 * has the set of PEs at which it is adjacent to all members. The operation with the fewest goes first, to the PE that
 * leaves the others most.
 */
final class Growth {
    /** Leaving an operation with no candidate is worse than any number of other losses. */
    private static final int LAST_CANDIDATE = 1 << 16;

    private final Clique clique;
    private final Instance instance;
    private final int[] times;
    private final BitSet[] candidates;
    private final List<List<Integer>> bySlot;
    private final Effort effort;
    private final Optional<Dice> dice;

    /** Without dice, ties go to the lowest number. */
    private Growth(Clique clique, int[] times, Effort effort, Optional<Dice> dice) {
        this.clique = clique;
        this.times = times;
        this.effort = effort;
        this.dice = dice;
        instance = clique.instance;
        candidates = new BitSet[times.length];
        bySlot = Stream.<List<Integer>>generate(ArrayList::new).limit(clique.ii).toList();
        for (int operation = 0; operation < times.length; operation++) {
            BitSet hosts = (BitSet) instance.hosts(operation).clone();
            for (int pe = hosts.nextSetBit(0); pe >= 0; pe = hosts.nextSetBit(pe + 1)) {
                hosts.set(pe, instance.latency(operation, pe) == instance.latency(operation));
            }
            effort.spend(instance.fabric.size());
            boolean obeysPin = instance.pinnedTime(operation).orElse(times[operation]) == times[operation];
            candidates[operation] = obeysPin ? hosts : new BitSet();
            bySlot.get(clique.slot(times[operation])).add(operation);
        }
    }

    static void grow(Clique clique, int[] times, Effort effort, Optional<Dice> dice) {
        Growth growth = new Growth(clique, times, effort, dice);
        for (int next = growth.scarcest(); next != Instance.NONE; next = growth.scarcest()) {
            growth.take(next);
        }
    }

    private int scarcest() {
        effort.spend(times.length);
        int best = Instance.NONE;
        int fewest = Integer.MAX_VALUE;
        for (int operation = 0; operation < times.length; operation++) {
            int count = candidates[operation].cardinality();
            if (count > 0 && (count < fewest || count == fewest && chance(3) == 1)) {
                best = operation;
                fewest = count;
            }
        }
        return best;
    }

    private int chance(int bound) {
        return dice.map(each -> each.below(bound)).orElse(0);
    }

    private void take(int operation) {
        BitSet own = candidates[operation];
        candidates[operation] = new BitSet();
        long[] ranked = own.stream()
                .mapToLong(pe -> (long) (loss(operation, pe) + chance(3)) << Integer.SIZE | pe)
                .sorted()
                .toArray();
        for (long entry : ranked) {
            if (join(operation, (int) entry)) {
                narrow(operation, (int) entry);
                return;
            }
        }
    }

    private int loss(int operation, int pe) {
        List<Integer> rivals = bySlot.get(clique.slot(times[operation]));
        long loss = 0;
        for (int rival : rivals) {
            loss += !candidates[rival].get(pe) ? 0 : candidates[rival].cardinality() == 1 ? LAST_CANDIDATE : 1;
        }
        List<Edge> edges = instance.edges(operation);
        for (Edge edge : edges) {
            BitSet other = candidates[Instance.other(edge, operation)];
            BitSet left = partners(edge, operation, pe);
            left.and(other);
            loss += left.isEmpty() && !other.isEmpty() ? LAST_CANDIDATE : other.cardinality() - left.cardinality();
        }
        effort.spend(rivals.size() + 4L * edges.size());
        return (int) Math.min(loss, Integer.MAX_VALUE / 2);
    }

    /** The cycles that an edge's value waits beyond the least. */
    private int slack(Edge edge) {
        return times[edge.to()] + edge.distance() * clique.ii - times[edge.from()] - instance.delay(edge);
    }

    /** The lifetime rule: where the other end of an edge may be, if this end is at a PE. */
    private BitSet partners(Edge edge, int end, int pe) {
        int slack = slack(edge);
        BitSet allowed = new BitSet();
        if (slack < 0) {
            return allowed;
        }
        if (edge.kind() == Edge.Kind.ORDER) {
            allowed.set(0, instance.fabric.size());
        } else if (edge.kind() == Edge.Kind.BUS || slack < clique.ii && instance.fabric.sharedRegisters() > 0) {
            allowed.or(instance.rowOf(pe));
        }
        if (edge.carriesValue() && slack == 0) {
            allowed.or(end == edge.from() ? instance.readers(pe) : instance.sources(pe));
        } else if (edge.carriesValue()
                && slack / clique.ii < instance.fabric.pe(pe).registers()) {
            allowed.set(pe);
        }
        return allowed;
    }

    private boolean join(int operation, int pe) {
        if (!clique.admits(operation, pe, times[operation])) {
            return false;
        }
        clique.add(operation, pe, times[operation]);
        boolean joined = instance.edges(operation).stream()
                        .filter(edge -> clique.covers(edge.from()) && clique.covers(edge.to()))
                        .allMatch(edge -> slack(edge) >= 0 && (!edge.carriesValue() || connect(edge)))
                && clique.passesRegisterTest()
                && clique.surplus(clique.roomForPresets()) >= 0;
        if (!joined) {
            clique.remove(operation);
        }
        return joined;
    }

    /** The screening of pairs never sees an edge from an operation to itself. */
    private boolean connect(Edge edge) {
        Tap tap = tap(edge);
        return (tap.via() != Step.Kind.SHARED || instance.fabric.sharedRegisters() > 0) && clique.connect(edge, tap);
    }

    private Tap tap(Edge edge) {
        Holder result = clique.holders(edge.from()).get(0);
        int reader = clique.place(edge.to()).pe();
        Step.Kind via = Step.Kind.SHARED;
        if (slack(edge) == 0 && instance.readers(result.pe).get(reader)) {
            via = Step.Kind.OUTPUT;
        } else if (reader == result.pe && instance.fabric.pe(reader).registers() > 0) {
            via = Step.Kind.REGISTER;
        }
        return new Tap(result, via, reader, result.ready + slack(edge), 0);
    }

    /** Drops the pairs that are not adjacent to a new member. */
    private void narrow(int operation, int pe) {
        BitSet row = instance.rowOf(pe);
        for (int rival : bySlot.get(clique.slot(times[operation]))) {
            row.stream()
                    .filter(other -> candidates[rival].get(other) && !clique.admits(rival, other, times[rival]))
                    .forEach(candidates[rival]::clear);
        }
        instance.edges(operation)
                .forEach(edge -> candidates[Instance.other(edge, operation)].and(partners(edge, operation, pe)));
    }
}
