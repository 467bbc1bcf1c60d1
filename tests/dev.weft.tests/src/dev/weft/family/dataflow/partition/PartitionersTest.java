package dev.weft.family.dataflow.partition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.scoring.EdgeBetweennessCentrality;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The worked examples were computed apart from this code, from the descriptions of the algorithms. */
class PartitionersTest {
    private static final Dag DIAMONDS = dag(8, "0-1 0-2 1-3 2-3 3-4 4-5 4-6 5-7 6-7");
    private static final Dag TREE = dag(
            15, IntStream.range(0, 14).mapToObj(i -> new Dag.Edge(i, 8 + i / 2)).toList());

    private static Dag dag(int size, List<Dag.Edge> edges) {
        return new Dag(
                size,
                edges,
                IntStream.range(0, size).mapToObj(Integer::toString).toList());
    }

    private static Dag dag(int size, String edges) {
        return dag(
                size,
                Arrays.stream(edges.split(" "))
                        .map(edge -> edge.split("-"))
                        .map(ends -> new Dag.Edge(Integer.parseInt(ends[0]), Integer.parseInt(ends[1])))
                        .toList());
    }

    private static Dag chain(int size) {
        return dag(
                size,
                IntStream.range(1, size).mapToObj(i -> new Dag.Edge(i - 1, i)).toList());
    }

    /** Some have no edges, and some have parallel ones. */
    private static Dag random(Random random, int size) {
        List<Dag.Edge> edges = new ArrayList<>();
        int mostParents = random.nextInt(4);
        int reach = 1 + random.nextInt(size);
        for (int node = 1; node < size; node++) {
            for (int parents = random.nextInt(mostParents + 1); parents > 0; parents--) {
                edges.add(new Dag.Edge(node - 1 - random.nextInt(Math.min(node, reach)), node));
            }
        }
        return dag(size, edges);
    }

    private static int[] partOf(Method method, Dag dag, int capacity, int parts) {
        return method.partitioner(Cancellation.NEVER).partOf(dag, new Partitioner.Limits(capacity, parts, 3, 5));
    }

    private static List<List<Integer>> parts(int[] partOf) {
        return List.copyOf(IntStream.range(0, partOf.length)
                .boxed()
                .collect(Collectors.groupingBy(node -> partOf[node], TreeMap::new, Collectors.toList()))
                .values());
    }

    private static String text(int[] partOf) {
        return parts(partOf).stream()
                .map(part -> part.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | "));
    }

    @Test
    void twoDiamondsPartAtTheirBridge() {
        assertArrayEquals(new double[] {4, 4, 8, 8, 16, 8, 8, 4, 4}, Betweenness.of(8, DIAMONDS.edges()), 1e-9);
        assertEquals("0 1 2 3 | 4 5 6 7", text(partOf(Method.CENTRALITY, DIAMONDS, 4, 25)));
    }

    @Test
    void aChainIsHalvedTwice() {
        assertEquals(400, Betweenness.of(40, chain(40).edges())[19], 1e-9);
        assertEquals(100, Betweenness.of(20, chain(20).edges())[9], 1e-9);
        assertArrayEquals(
                IntStream.range(0, 40).map(node -> node / 10).toArray(), partOf(Method.CENTRALITY, chain(40), 16, 25));
    }

    @ParameterizedTest
    @CsvSource({
        "CENTRALITY, 0 1 2 3 8 9 12 | 4 5 6 7 10 11 13 14, 1",
        "ILPA, 0 1 2 8 9 12 14 | 3 4 5 10 13 | 6 7 11, 3",
        "NIPA_M, 0 5 8 10 12 13 14 | 1 6 11 | 2 7 9 | 3 | 4, 6",
        "NIPA_C, 0 4 8 10 12 13 14 | 1 5 | 2 6 9 11 | 3 7, 6"
    })
    void theReductionTree(Method method, String parts, int cut) {
        int[] partOf = partOf(method, TREE, 8, 25);
        assertEquals(parts, text(partOf));
        assertEquals(cut, TREE.cut(partOf));
    }

    @Test
    void theRootsEdgesOfTheTreeScore56() {
        assertEquals(56, Betweenness.of(15, TREE.edges())[12], 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"43,5", "124,10"})
    void theMemoryDrivenMethodFillsAllBanks(int nodes, int parts) {
        assertEquals(
                parts,
                parts(partOf(Method.NIPA_M, dag(nodes, List.of()), 16, 25)).size());
    }

    @Test
    void aNodeJoinsItsNearestParentThatHasRoom() {
        Dag dag = dag(5, "1-2 0-3 2-3 3-4");
        assertEquals("0 | 1 2 3 | 4", text(partOf(Method.NIPA_M, dag, 3, 25)));
        assertEquals("0 3 | 1 2 | 4", text(partOf(Method.NIPA_M, dag, 2, 25)));
    }

    @Test
    void exchangesUntangleTwoInterleavedChainsAndFindTheTreesLeastCut() {
        assertEquals("0 2 4 6 | 1 3 5 7", text(partOf(Method.KL, dag(8, "0-2 2-4 4-6 1-3 3-5 5-7"), 4, 25)));
        assertEquals(1, TREE.cut(partOf(Method.KL, TREE, 8, 25)));
    }

    /** The chains are 0 1 2 3, then 4 5, then 6. Two edges join the first two, and one the last two. */
    @Test
    void theBaselinePairsChainsAndSlicesThemByLevel() {
        Dag dag = dag(7, "0-1 1-2 2-3 4-5 0-4 0-5 4-6");
        assertEquals("0 1 2 3 4 5 | 6", text(partOf(Method.BASELINE, dag, 8, 25)));
        assertEquals("0 1 4 | 2 3 5 | 6", text(partOf(Method.BASELINE, dag, 3, 25)));
    }

    @Test
    void tooManyPartsAreMergedWhileTheyFit() {
        Dag star = dag(7, "0-1 0-2 0-3 0-4 0-5 0-6");
        assertEquals("0 5 6 | 1 | 2 | 3 | 4", text(partOf(Method.CENTRALITY, star, 3, 25)));
        assertEquals("0 5 6 | 1 2 | 3 4", text(partOf(Method.CENTRALITY, star, 3, 2)));
        assertEquals("0 5 8 10 12 13 14 | 1 6 11 | 2 3 7 9 | 4", text(partOf(Method.NIPA_M, TREE, 8, 4)));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void noPartExceedsTheCapacityAndTheOrderOfEdgesDoesNotMatter(Method method) {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            Dag dag = random(random, trial % 8 == 0 ? 128 : 1 + random.nextInt(64));
            int capacity = 1 + random.nextInt(20);
            int most = 1 + random.nextInt(40);
            int[] partOf = partOf(method, dag, capacity, most);
            assertEquals(dag.size(), partOf.length);
            List<Integer> sizes =
                    parts(partOf).stream().map(List::size).sorted().toList();
            assertTrue(sizes.get(sizes.size() - 1) <= capacity, dag::toString);
            assertTrue(sizes.size() <= most || sizes.get(0) + sizes.get(1) > capacity, dag::toString);
            List<Dag.Edge> shuffled = new ArrayList<>(dag.edges());
            Collections.shuffle(shuffled, random);
            assertArrayEquals(partOf, partOf(method, dag(dag.size(), shuffled), capacity, most));
        }
    }

    @Test
    void betweennessAgreesWithJGraphT() {
        Random random = new Random(2);
        for (int trial = 0; trial < 20; trial++) {
            Dag dag = random(random, 2 + random.nextInt(40));
            List<Dag.Edge> edges = dag.edges().stream().distinct().toList();
            Graph<Integer, Dag.Edge> graph = new SimpleGraph<>(null, null, false);
            IntStream.range(0, dag.size()).forEach(graph::addVertex);
            edges.forEach(edge -> graph.addEdge(edge.from(), edge.to(), edge));
            Map<Dag.Edge, Double> scores = new EdgeBetweennessCentrality<>(graph).getScores();
            assertArrayEquals(
                    edges.stream().mapToDouble(scores::get).toArray(), Betweenness.of(dag.size(), edges), 1e-9);
        }
    }

    @Test
    void pinsHoldAndOverfillNoPart() {
        Random random = new Random(3);
        Partitioner.Limits limits = new Partitioner.Limits(4, 6, 3, 5);
        for (int trial = 0; trial < 50; trial++) {
            Dag dag = random(random, 1 + random.nextInt(24));
            Map<Integer, Integer> pins = new HashMap<>();
            for (int pin = 0; pin < 10; pin++) {
                int part = random.nextInt(limits.parts());
                if (Collections.frequency(pins.values(), part) < limits.capacity()) {
                    pins.put(random.nextInt(dag.size()), part);
                }
            }
            int[] partOf = Pinning.apply(dag, Partitioner.IN_ORDER.partOf(dag, limits), pins, limits);
            pins.forEach((node, part) -> assertEquals(part, partOf[node]));
            assertTrue(parts(partOf).stream().allMatch(part -> part.size() <= limits.capacity()));
        }
    }
}
