package dev.weft.family.array.mapper.clique;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A modulo schedule with at most so many operations in a slot: a list schedule, after which
 * operations sink towards their consumers where that shortens lifetimes. What it cannot fit, or a recurrence that it
 * stretches too far, is left for the clique to miss and for rescheduling to mend.
 */
final class WidthSchedule {
    private final Instance instance;
    private final DataflowGraph graph;
    private final int ii;
    private final int width;
    private final int[] times;
    private final int[] issued;
    private final Map<Set<?>, int[]> taken = new HashMap<>();
    private final Map<Integer, List<Limit>> limits = new HashMap<>();

    /** Something that operations share, with how much of it each slot has and has given. */
    private record Limit(int capacity, int[] taken) {}

    /** The earliest times are those that dependences and pins allow, and the leaders are taken in their order. */
    WidthSchedule(Instance instance, int ii, int width, int[] earliest, int[] leaders) {
        this.instance = instance;
        this.ii = ii;
        this.width = width;
        graph = instance.graph;
        times = earliest.clone();
        issued = new int[ii];

        for (int leader : leaders) {
            int first = earliest(leader);
            int time = IntStream.range(first, first + ii)
                    .filter(each -> hasRoom(leader, each))
                    .findFirst()
                    .orElse(first);
            book(leader, pinnedTime(leader).orElse(time), 1);
        }
        for (int position = leaders.length - 1; position >= 0; position--) {
            sink(leaders[position]);
        }
    }

    int[] times() {
        return times.clone();
    }

    int widest() {
        return Arrays.stream(issued).max().orElseThrow();
    }

    private OptionalInt pinnedTime(int leader) {
        return Arrays.stream(instance.unit(leader))
                .flatMap(member -> instance.pinnedTime(member).stream().map(time -> time + instance.lead(member)))
                .findFirst();
    }

    private int earliest(int leader) {
        int time = times[leader];
        for (int member : instance.unit(leader)) {
            for (Edge edge : graph.incoming(member)) {
                time = Math.max(
                        time, times[edge.from()] + instance.delay(edge) - edge.distance() * ii + instance.lead(member));
            }
        }
        return time;
    }

    private void sink(int leader) {
        List<Edge> inputs = Arrays.stream(instance.unit(leader))
                .boxed()
                .flatMap(member -> graph.incoming(member).stream())
                .filter(Edge::carriesValue)
                .toList();
        boolean inputsFollow =
                inputs.stream().allMatch(edge -> graph.outgoing(edge.from()).size() == 1);
        boolean feeds = graph.outgoing(leader).stream().anyMatch(edge -> edge.carriesValue() && edge.distance() == 0);
        if (!feeds || inputs.size() > 1 && !inputsFollow || pinnedTime(leader).isPresent()) {
            return;
        }
        int time = graph.outgoing(leader).stream()
                .filter(edge -> edge.to() != leader)
                .mapToInt(edge -> times[edge.to()] + edge.distance() * ii - instance.delay(edge))
                .min()
                .orElseThrow();
        int was = times[leader];
        book(leader, was, -1);
        while (time > was && !hasRoom(leader, time)) {
            time--;
        }
        book(leader, Math.max(time, was), 1);
    }

    private boolean hasRoom(int leader, int time) {
        for (int member : instance.unit(leader)) {
            int slot = Math.floorMod(time - instance.lead(member), ii);
            if (issued[slot] >= width
                    || limitsOf(member).stream().anyMatch(limit -> limit.taken()[slot] >= limit.capacity())) {
                return false;
            }
        }
        return true;
    }

    private void book(int leader, int time, int count) {
        for (int member : instance.unit(leader)) {
            times[member] = time - instance.lead(member);
            int slot = Math.floorMod(times[member], ii);
            issued[slot] += count;
            limitsOf(member).forEach(limit -> limit.taken()[slot] += count);
        }
    }

    /** An operation takes one of its hosts, and for each demand a unit of one of its rows' pools. */
    private List<Limit> limitsOf(int operation) {
        return limits.computeIfAbsent(operation, any -> {
            BitSet hosts = instance.hosts(operation);
            List<Limit> found = new ArrayList<>(List.of(limit(Set.of(hosts), hosts.cardinality())));
            for (int turn = 0; turn < instance.demands(operation, 0).length; turn++) {
                Set<Integer> pools = new HashSet<>();
                for (int pe = hosts.nextSetBit(0); pe >= 0; pe = hosts.nextSetBit(pe + 1)) {
                    pools.add(instance.demands(operation, instance.fabric.row(pe))[turn]);
                }
                found.add(
                        limit(pools, pools.stream().mapToInt(instance::capacity).sum()));
            }
            return found;
        });
    }

    private Limit limit(Set<?> shared, int capacity) {
        return new Limit(capacity, taken.computeIfAbsent(shared, any -> new int[ii]));
    }
}
