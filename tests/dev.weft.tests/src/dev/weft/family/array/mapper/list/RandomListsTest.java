package dev.weft.family.array.mapper.list;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random graphs on random arrays, with unlike PEs, latencies, missing links and scarce buffers. */
class RandomListsTest {
    private static final int CASES = 120;
    private static final Location HERE = Location.startOf("test");

    private static DataflowGraph graph(Random random, int size) {
        List<Operation> operations = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            String opcode = List.of("add", "add", "mul", "store").get(random.nextInt(4));
            operations.add(new Operation(node, "n" + node, opcode, !opcode.equals("store"), HERE));
            for (int inputs = node == 0 ? 0 : random.nextInt(4); inputs > 0; inputs--) {
                int from = random.nextInt(node);
                boolean value = operations.get(from).hasResult() && random.nextInt(8) > 0;
                int distance = random.nextInt(20) == 0 ? 1 + random.nextInt(2) : 0;
                edges.add(new Edge(edges.size(), from, node, distance, value ? Edge.Kind.VALUE : Edge.Kind.ORDER));
            }
        }
        return new DataflowGraph(HERE, operations, edges);
    }

    private static Fabric fabric(Random random) {
        int rows = 1 + random.nextInt(4);
        int cols = 1 + random.nextInt(4);
        List<PeType> pes = IntStream.range(0, rows * cols)
                .mapToObj(pe -> {
                    int slow = 1 + random.nextInt(3);
                    boolean full = pe == 0 || random.nextBoolean();
                    return new PeType(
                            "P",
                            opcode -> full || opcode.equals("add"),
                            opcode -> opcode.equals("mul") ? slow : 1,
                            random.nextInt(3),
                            Switches.UNLIMITED,
                            Switches.UNLIMITED,
                            random.nextInt(3));
                })
                .toList();
        List<Link> links = Topology.values()[random.nextInt(Topology.values().length)].links(rows, cols).stream()
                .distinct()
                .filter(link -> random.nextInt(10) > 0)
                .toList();
        return new Fabric(rows, cols, pes, links, Routing.BUFFERLESS, Switches.PLAIN, 4096, 32)
                .with(Features.NONE.withRouters(
                        new Features.Spills(random.nextInt(3), random.nextInt(3)),
                        Optional.of(new Features.Divisions(random.nextInt(3))).filter(any -> random.nextBoolean())));
    }

    private static ListMapper mapper(ListOptions.Variant variant, Random random) {
        return new ListMapper(new ListOptions(
                variant,
                ListOptions.Slack.values()[random.nextInt(2)],
                ListOptions.HopCost.values()[random.nextInt(2)],
                true));
    }

    private static LoopMapping legal(ListMapper mapper, MappingProblem problem, int seed) {
        assertEquals(Optional.empty(), mapper.objection(problem));
        LoopMapping mapping =
                mapper.map(problem, SearchOptions.DEFAULT.withSeed(seed)).mapping();
        assertEquals(List.of(), MappingChecker.check(problem, mapping), "seed " + seed);
        assertEquals(Optional.empty(), SymbolicRun.firstFault(problem, mapping, Cancellation.NEVER), "seed " + seed);
        return mapping;
    }

    @Test
    void everyMappingIsLegalAndRepeatableAlsoWithPins() {
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(seed * 7919L);
            MappingProblem problem = new MappingProblem(graph(random, random.nextInt(40)), fabric(random), List.of());
            ListMapper mapper = mapper(ListOptions.Variant.values()[seed % 3], random);
            LoopMapping mapping = legal(mapper, problem, seed);
            assertEquals(
                    mapping,
                    mapper.map(problem, SearchOptions.DEFAULT.withSeed(seed)).mapping());
            List<Pin> some = problem.graph().operations().stream()
                    .filter(any -> random.nextInt(4) == 0)
                    .map(operation -> new Pin(operation.index(), 0, OptionalInt.empty(), HERE))
                    .toList();
            legal(mapper, problem.withPins(some), seed);
        }
    }

    @Test
    void aFrozenMappingIsFoundAgain() {
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(seed * 7919L);
            MappingProblem problem = new MappingProblem(graph(random, random.nextInt(40)), fabric(random), List.of());
            ListMapper mapper = mapper(ListOptions.Variant.values()[seed % 3], random);
            SearchOptions options = SearchOptions.DEFAULT.withSeed(seed);
            LoopMapping mapping = mapper.map(problem, options).mapping();
            assertEquals(mapping, legal(mapper, problem.frozenAt(mapping), seed));
            if (problem.graph().size() > 0) {
                Pin moved = new Pin(random.nextInt(problem.graph().size()), 0, OptionalInt.empty(), HERE);
                LoopMapping edited =
                        mapper.map(problem.withPins(List.of(moved)), options).mapping();
                legal(mapper, problem.frozenAt(edited), seed);
            }
        }
    }

    @Test
    void aSearchCanBeCancelledAndWatched() {
        Random random = new Random(1);
        MappingProblem problem = new MappingProblem(graph(random, 20), fabric(random), List.of());
        ListMapper mapper = mapper(ListOptions.Variant.GROUPED, random);
        assertThrows(
                CancellationException.class,
                () -> mapper.map(problem, SearchOptions.DEFAULT.withCancellation(() -> true)));
        List<Double> costs = new ArrayList<>();
        SearchResult result = mapper.map(problem, SearchOptions.DEFAULT.withWatch((measure, cost) -> costs.add(cost)));
        assertEquals(List.of((double) result.mapping().ii()), costs);
    }
}
