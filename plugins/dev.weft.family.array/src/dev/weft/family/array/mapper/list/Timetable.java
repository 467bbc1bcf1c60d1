package dev.weft.family.array.mapper.list;

import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The reservation table: which PE, link and buffer is taken in which cycle of one iteration. A result stays in its PE's
 * output register until the next one, and from then on takes a register for as long as a transfer needs it.
 */
final class Timetable {
    private static final int NEVER = Integer.MAX_VALUE;

    private final Fabric fabric;
    private final DataflowGraph graph;
    private final Placement[] placements;
    private final int[] finish;
    private final int[] lastRead;
    private final BitSet[] links;
    private final Site[] sites;
    private final Map<String, Tally> pools = new HashMap<>();
    private int horizon;

    /** What one PE has given away. */
    private static final class Site {
        final BitSet busy = new BitSet();
        final Tally registers = new Tally();
        final Tally inputs = new Tally();
        final NavigableMap<Integer, Integer> producerByCycle = new TreeMap<>();
        final Map<Integer, BitSet> waitsByProducer = new HashMap<>();
    }

    Timetable(DataflowGraph graph, Fabric fabric) {
        this.fabric = fabric;
        this.graph = graph;
        placements = new Placement[graph.size()];
        finish = new int[graph.size()];
        lastRead = new int[graph.size()];
        links = Stream.generate(BitSet::new).limit(fabric.links().size()).toArray(BitSet[]::new);
        sites = Stream.generate(Site::new).limit(fabric.size()).toArray(Site[]::new);
    }

    Placement placement(int operation) {
        return placements[operation];
    }

    /** The cycle in which its result is there. */
    int finish(int operation) {
        return finish[operation];
    }

    /** Nothing is reserved after this cycle. */
    int horizon() {
        return horizon;
    }

    boolean isIdle(int pe, int cycle) {
        return !sites[pe].busy.get(cycle);
    }

    /** Whether the PE is free until the operation ends, with its shared ports and room for its result. */
    boolean admits(Operation operation, int pe, int cycle) {
        int end = cycle + fabric.latency(pe, operation);
        int nextBusy = sites[pe].busy.nextSetBit(cycle);
        if (nextBusy >= 0 && nextBusy < end || exhausted(operation, pe, cycle).isPresent()) {
            return false;
        }
        int displaced = displacedUntil(operation, pe, end);
        return sites[pe].registers.freeUntil(end, displaced, fabric.pe(pe).registers()) >= displaced;
    }

    Optional<Demand> exhausted(Operation operation, int pe, int cycle) {
        for (Demand demand : fabric.demands(operation, fabric.row(pe))) {
            if (pool(demand).at(cycle) >= demand.capacity()) {
                return Optional.of(demand);
            }
        }
        return Optional.empty();
    }

    private Tally pool(Demand demand) {
        return pools.computeIfAbsent(demand.pool(), any -> new Tally());
    }

    /** The last cycle in which the result before this one was to be read from the output register. */
    private int displacedUntil(Operation operation, int pe, int end) {
        Map.Entry<Integer, Integer> before = sites[pe].producerByCycle.lowerEntry(end);
        return before == null || !operation.hasResult()
                ? -1
                : Math.min(lastRead[before.getValue()], overwritten(before.getValue()) - 1);
    }

    void occupy(int index, int pe, int cycle) {
        Operation operation = graph.operation(index);
        int end = cycle + fabric.latency(pe, operation);
        placements[index] = new Placement(pe, cycle);
        finish[index] = end;
        lastRead[index] = end;
        horizon = Math.max(horizon, end);
        sites[pe].busy.set(cycle, end);
        fabric.demands(operation, fabric.row(pe)).forEach(demand -> pool(demand).add(cycle, cycle, 1));
        if (operation.hasResult()) {
            sites[pe].registers.add(end, displacedUntil(operation, pe, end), 1);
            sites[pe].producerByCycle.put(end, index);
        }
    }

    /** The cycle in which the next result of its PE takes the output register. */
    int overwritten(int producer) {
        Integer next = sites[placements[producer].pe()].producerByCycle.higherKey(finish[producer]);
        return next == null ? NEVER : next;
    }

    /** The last cycle, up to the one wanted, in which a result can still be in its PE's output buffer. */
    int keptUntil(int producer, int wanted) {
        int pe = placements[producer].pe();
        int first = firstUnbooked(producer);
        return first > wanted
                ? wanted
                : sites[pe].registers.freeUntil(first, wanted, fabric.pe(pe).registers());
    }

    private int firstUnbooked(int producer) {
        return Math.max(overwritten(producer), lastRead[producer] + 1);
    }

    /** The earliest arrival, but none before the one wanted, after which a value can wait at a PE until its use. */
    int earliestArrival(int producer, int pe, int wanted, int use) {
        BitSet own = sites[pe].waitsByProducer.get(producer);
        int arrival = use;
        // A buffer that holds this value already has another source, so two stays must not overlap.
        while (arrival > wanted
                && sites[pe].inputs.at(arrival) < fabric.pe(pe).inputBuffers()
                && (own == null || !own.get(arrival))) {
            arrival--;
        }
        return arrival;
    }

    /** The cycle is that in which the word is at the link's far end. */
    boolean isFree(int link, int cycle) {
        return !links[link].get(cycle);
    }

    /** Returns what undoes it. Bookings are undone from the last to the first. */
    Runnable book(Transfer transfer) {
        int producer = transfer.producer();
        Tally registers = sites[placements[producer].pe()].registers;
        int first = firstUnbooked(producer);
        int readBefore = lastRead[producer];
        registers.add(first, transfer.departure(), 1);
        lastRead[producer] = Math.max(readBefore, transfer.departure());
        mark(transfer, true);
        return () -> {
            mark(transfer, false);
            lastRead[producer] = readBefore;
            registers.add(first, transfer.departure(), -1);
        };
    }

    private void mark(Transfer transfer, boolean taken) {
        int cycle = transfer.departure();
        for (int link : transfer.links()) {
            links[link].set(++cycle, taken);
        }
        if (transfer.arrival() < transfer.use()) {
            Site site = sites[transfer.pe()];
            site.inputs.add(transfer.arrival() + 1, transfer.use(), taken ? 1 : -1);
            site.waitsByProducer
                    .computeIfAbsent(transfer.producer(), any -> new BitSet())
                    .set(transfer.arrival() + 1, transfer.use() + 1, taken);
        }
    }

    /** The steps of a transfer, once all operations are placed. */
    List<Step> steps(Transfer transfer) {
        List<Step> steps = new ArrayList<>();
        int source = placements[transfer.producer()].pe();
        int overwritten = overwritten(transfer.producer());
        int cycle = finish[transfer.producer()];
        for (; cycle <= transfer.departure(); cycle++) {
            steps.add(new Step(cycle < overwritten ? Step.Kind.OUTPUT : Step.Kind.REGISTER, source, cycle));
        }
        if (transfer.isSpilled()) {
            IntStream.rangeClosed(transfer.departure(), transfer.use())
                    .forEach(time -> steps.add(new Step(Step.Kind.SPILL, source, time)));
            return steps;
        }
        for (int link : transfer.links()) {
            steps.add(new Step(Step.Kind.LINK, link, cycle++));
        }
        for (; cycle <= transfer.use(); cycle++) {
            steps.add(new Step(Step.Kind.INPUT, transfer.pe(), cycle));
        }
        return steps;
    }
}
