package dev.weft.family.array.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.FabricBuilder;
import dev.weft.family.array.mapper.GraphBuilder;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Cancellation;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LowerBoundTest {
    private static final List<String> OPCODES = List.of("add", "mul", "load", "store");

    private static LowerBound bound(DataflowGraph graph, Fabric fabric) {
        return LowerBound.of(graph, fabric, Cancellation.NEVER);
    }

    private static String sentence(GraphBuilder graph, FabricBuilder fabric) {
        return bound(graph.build(), fabric.build()).sentence();
    }

    @Test
    void aRecurrenceIsSpelledOut() {
        assertEquals(
                "II cannot go below 4: mul1 → add2 → mul1 takes 4 cycles",
                sentence(
                        GraphBuilder.chain("load", "mul", "add").value(2, 1, 1),
                        new FabricBuilder(2, 2).latency("mul", 3)));
    }

    @Test
    void aDistanceDividesAndRoundsUp() {
        assertEquals(
                "II cannot go below 3: mul0 → add1 → mul0 takes 5 cycles over a distance of 2 iterations",
                sentence(GraphBuilder.chain("mul", "add").value(1, 0, 2), new FabricBuilder(2, 2).latency("mul", 4)));
    }

    @Test
    void theFastestPeCountsAndAnOrderingEdgeTakesOneCycle() {
        FabricBuilder fabric =
                new FabricBuilder(2, 2).latency("load", 5).latency("store", 9).pe(3, 2, List.of("load"));
        assertEquals(
                "II cannot go below 3: load0 → store1 → load0 takes 3 cycles",
                sentence(GraphBuilder.chain("load", "store").order(1, 0, 1), fabric));
    }

    @Test
    void loadsAndStoresShareTheMemoryPes() {
        GraphBuilder graph = new GraphBuilder();
        for (int copy = 0; copy < 6; copy++) {
            graph.op("store", graph.op("add", graph.op("load")));
        }
        assertEquals("II cannot go below 3: 12 loads and stores share 4 PEs", sentence(graph, new FabricBuilder(4, 4)));
        assertEquals("II cannot go below 18: 18 operations share 1 PE", sentence(graph, new FabricBuilder(1, 1)));
    }

    @Test
    void theLargestGraphIsOneRecurrence() {
        int size = DataflowGraph.MAX_OPERATIONS;
        GraphBuilder ring = GraphBuilder.chain(Collections.nCopies(size, "add").toArray(String[]::new))
                .value(size - 1, 0, 1);
        String sentence = sentence(ring, new FabricBuilder(4, 4));
        assertTrue(sentence.startsWith("II cannot go below 20000: add0 → add1 → "), sentence);
        assertTrue(sentence.contains("add11 → (19977 more) → add19989"), sentence);
    }

    @Property(tries = 500, seed = "1")
    void theBoundIsThatOfTheWorstCycleOrSetOfOpcodes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int size) {
        Random random = new Random(seed);
        DataflowGraph graph = GraphBuilder.random(random, size);
        int pes = 1 + random.nextInt(6);
        FabricBuilder builder = new FabricBuilder(1, pes).latency("mul", 1 + random.nextInt(3));
        for (int pe = 1; pe < pes; pe++) {
            builder.pe(
                    pe,
                    1 + random.nextInt(3),
                    OPCODES.stream().filter(opcode -> random.nextInt(3) == 0).toList());
        }
        Fabric fabric = builder.build();
        long expected = worstSetOfOpcodes(graph, fabric);
        for (int start = 0; start < size; start++) {
            expected = Math.max(expected, worstCycle(graph, fabric, start, start, 0, 0, 0));
        }
        assertEquals(expected, bound(graph, fabric).ii());
    }

    private static long worstSetOfOpcodes(DataflowGraph graph, Fabric fabric) {
        long worst = 1;
        for (int subset = 1; subset < 1 << OPCODES.size(); subset++) {
            int bits = subset;
            List<String> chosen = IntStream.range(0, OPCODES.size())
                    .filter(bit -> (bits >> bit & 1) == 1)
                    .mapToObj(OPCODES::get)
                    .toList();
            long operations = graph.operations().stream()
                    .filter(operation -> chosen.contains(operation.opcode()))
                    .count();
            long pes = fabric.pes().stream()
                    .filter(pe -> chosen.stream().anyMatch(pe::supports))
                    .count();
            worst = Math.max(worst, (operations + pes - 1) / pes);
        }
        return worst;
    }

    /** Walks every simple path from the start. */
    private static long worstCycle(
            DataflowGraph graph, Fabric fabric, int start, int at, int visited, long cycles, long distance) {
        String opcode = graph.operation(at).opcode();
        int latency = fabric.pes().stream()
                .filter(pe -> pe.supports(opcode))
                .mapToInt(pe -> pe.latency(opcode))
                .min()
                .orElseThrow();
        long worst = 0;
        for (Edge edge : graph.outgoing(at)) {
            long total = cycles + (edge.carriesValue() ? latency : 1);
            long span = distance + edge.distance();
            if (edge.to() == start) {
                worst = Math.max(worst, (total + span - 1) / span);
            } else if ((visited >> edge.to() & 1) == 0) {
                worst = Math.max(
                        worst, worstCycle(graph, fabric, start, edge.to(), visited | 1 << edge.to(), total, span));
            }
        }
        return worst;
    }
}
