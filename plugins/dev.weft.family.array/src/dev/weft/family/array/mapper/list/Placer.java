package dev.weft.family.array.mapper.list;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives an operation the best PE of those that its operands can reach in a cycle, and books their transfers. */
final class Placer {
    /** Spills outrank live values, and those outrank hops. */
    private static final Comparator<Score> ORDER = Comparator.comparingInt(Score::spills)
            .thenComparing(Score::overwrites)
            .thenComparingInt(Score::cost)
            .thenComparingInt(Score::rank);

    private final DataflowGraph graph;
    private final Fabric fabric;
    private final ListOptions options;
    private final Pins pins;
    private final Delivery.Means means;
    private final Timetable table;
    private final int[][] producers;
    private final int[] consumersLeft;
    private final List<Set<Integer>> liveByPe;
    private final List<List<Transfer>> transfers;

    /** The rank is the PE's place among those on offer. */
    private record Score(int spills, boolean overwrites, int cost, int rank) {}

    Placer(MappingProblem problem, ListOptions options, Pins pins, Timetable table, long seed) {
        graph = problem.graph();
        fabric = problem.fabric();
        this.options = options;
        this.pins = pins;
        this.table = table;
        means = new Delivery.Means(
                table,
                new Roads(fabric, options.hopCost()),
                Optional.of(new Dice(seed, 0, 0)).filter(any -> options.variant() == ListOptions.Variant.RANDOM),
                fabric.features().spills().orElseThrow().delay());
        producers = graph.operations().stream()
                .map(operation -> graph.incoming(operation.index()).stream()
                        .filter(edge -> edge.carriesValue() && Priorities.isWithin(edge))
                        .mapToInt(Edge::from)
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
        consumersLeft = new int[graph.size()];
        Arrays.stream(producers).flatMapToInt(Arrays::stream).forEach(producer -> consumersLeft[producer]++);
        liveByPe =
                Stream.<Set<Integer>>generate(HashSet::new).limit(fabric.size()).toList();
        transfers = new ArrayList<>(Collections.nCopies(graph.size(), List.of()));
    }

    /** The transfer that brings a placed operation one of its operands. */
    Transfer transfer(Edge edge) {
        return transfers.get(edge.to()).stream()
                .filter(transfer -> transfer.producer() == edge.from())
                .findFirst()
                .orElseThrow();
    }

    /** Whether it has found a place. The PEs are in the order that breaks ties. */
    boolean place(int operation, int[] pes, int divisionStart, int cycle) {
        boolean stalled = isStalled(operation, pes, cycle);
        Delivery delivery =
                new Delivery(means, producers[operation], pes, divisionStart, cycle, spilling(operation, stalled));
        Score best = null;
        Delivery.Plan chosen = null;
        for (Score bound : bounds(operation, pes, delivery, cycle)) {
            if (best != null && ORDER.compare(best, bound) <= 0) {
                break;
            }
            int pe = pes[bound.rank()];
            Delivery.Plan plan = delivery.plan(pe).orElse(null);
            if (plan != null) {
                int detour = isRandom(operation) ? 0 : plan.cost() - delivery.leastCost(pe);
                Score score = new Score(plan.spills(), bound.overwrites(), bound.cost() + detour, bound.rank());
                if (best == null || ORDER.compare(score, best) < 0) {
                    best = score;
                    chosen = plan;
                }
            }
        }
        if (best != null) {
            commit(operation, pes[best.rank()], cycle, chosen.transfers());
        } else if (stalled && !options.allowsSpills() && !pins.isTimed(operation)) {
            throw outOfBuffers(operation, cycle);
        }
        return best != null;
    }

    /** All that is reserved lies so far back that more waiting changes nothing. */
    private boolean isStalled(int operation, int[] pes, int cycle) {
        int idle = cycle - table.horizon() - producers[operation].length;
        return idle > 0
                && Arrays.stream(producers[operation])
                        .allMatch(producer -> idle
                                > Delivery.farthest(
                                        means.roads(), table.placement(producer).pe(), pes));
    }

    private Delivery.Spilling spilling(int operation, boolean stalled) {
        if (options.variant() == ListOptions.Variant.SHARED_STORE) {
            return Delivery.Spilling.ALWAYS;
        } else if (!options.allowsSpills()) {
            return Delivery.Spilling.NEVER;
        }
        return stalled || pins.isTimed(operation) ? Delivery.Spilling.WHEN_BLOCKED : Delivery.Spilling.WHEN_LOST;
    }

    /** An operation without operands follows the order of the PEs in every variant. */
    private boolean isRandom(int operation) {
        return means.dice().isPresent() && producers[operation].length > 0;
    }

    /** The best score that each PE could have, the best first. */
    private List<Score> bounds(int operation, int[] pes, Delivery delivery, int cycle) {
        List<Score> bounds = new ArrayList<>();
        for (int rank = 0; rank < pes.length; rank++) {
            int pe = pes[rank];
            if (delivery.mayReach(pe)
                    && (pins.isTimed(operation) || table.admits(graph.operation(operation), pe, cycle))) {
                int cost = isRandom(operation)
                        ? means.dice().orElseThrow().below(Roads.UNREACHABLE)
                        : delivery.leastCost(pe) + costToPins(operation, pe);
                boolean overwrites = !isRandom(operation) && overwrites(operation, pe, cycle);
                bounds.add(new Score(delivery.leastSpills(pe), overwrites, cost, rank));
            }
        }
        bounds.sort(ORDER);
        return bounds;
    }

    /** The hops to a pinned consumer are known already. */
    private int costToPins(int operation, int pe) {
        long cost = 0;
        for (Edge edge : graph.outgoing(operation)) {
            if (edge.carriesValue() && pins.of(edge.to()).isPresent()) {
                cost += means.roads()
                        .leastCost(pe, pins.of(edge.to()).orElseThrow().pe());
            }
        }
        return (int) Math.min(cost, Roads.UNREACHABLE);
    }

    /** Whether the PE's registers are too few for the values there that operations to come still need. */
    private boolean overwrites(int operation, int pe, int cycle) {
        if (!graph.operation(operation).hasResult() || options.variant() == ListOptions.Variant.SHARED_STORE) {
            return false;
        }
        int live = 0;
        for (int value : liveByPe.get(pe)) {
            boolean endsHere = consumersLeft[value] == 1
                    && Arrays.stream(producers[operation]).anyMatch(own -> own == value);
            if (!endsHere && table.finish(value) <= cycle && table.keptUntil(value, cycle) == cycle) {
                live++;
            }
        }
        return live > fabric.pe(pe).registers();
    }

    private void commit(int operation, int pe, int cycle, List<Transfer> chosen) {
        chosen.forEach(table::book);
        transfers.set(operation, chosen);
        if (!pins.isTimed(operation)) {
            table.occupy(operation, pe, cycle);
        }
        if (consumersLeft[operation] > 0) {
            liveByPe.get(pe).add(operation);
        }
        for (int producer : producers[operation]) {
            if (--consumersLeft[producer] == 0) {
                liveByPe.get(table.placement(producer).pe()).remove(producer);
            }
        }
    }

    private ModelException outOfBuffers(int operation, int cycle) {
        Operation consumer = graph.operation(operation);
        String cause = Arrays.stream(producers[operation])
                .filter(producer -> table.keptUntil(producer, cycle) < cycle)
                .mapToObj(producer -> "the output buffer of "
                        + fabric.describe(table.placement(producer).pe()) + " has no room for "
                        + Wording.quote(graph.operation(producer).name()) + " after cycle "
                        + table.keptUntil(producer, cycle) + "; raise `registers`")
                .findFirst()
                .orElse("no free PE has the links and input buffers for them; add links, raise `input_buffers`");
        return new ModelException(
                consumer.location(),
                Wording.quote(consumer.name()) + " cannot get its operands: " + cause
                        + ", or set `allow_spills = true`");
    }

    /** Why an operation cannot issue on a PE in a cycle, when its producers are placed. */
    String hindrance(int operation, int pe, int divisionStart, int cycle) {
        for (int producer : producers[operation]) {
            int source = table.placement(producer).pe();
            int hops = means.roads().leastHops(source, pe);
            int arrival = Math.max(table.finish(producer), divisionStart) + hops;
            if (arrival > cycle) {
                return Wording.quote(graph.operation(producer).name()) + " on " + fabric.describe(source)
                        + (hops == Roads.UNREACHABLE
                                ? " has no way there"
                                : " arrives no sooner than cycle " + arrival);
            }
        }
        return "the links or buffers that its operands need are taken";
    }
}
