package dev.weft.family.array.mapper.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.check.BruteForce;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapper.FabricBuilder;
import dev.weft.family.array.mapper.GraphBuilder;
import dev.weft.family.array.mapper.ModuloMapper;
import dev.weft.family.array.mapper.exact.Question.Kind;
import dev.weft.family.array.mapper.exact.Solver.Verdict;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random loops on random arrays of every kind, against oracles that share nothing with the solver's models. */
class ExactPropertiesTest {
    private static final int CONTEXTS = 3;
    private static final int LAST_TIME = 3;

    @Test
    void theLeastIiIsThatOfABruteForce() {
        int confirmedProofs = 0;
        for (int seed = 0; seed < 80; seed++) {
            MappingProblem problem = tiny(new Random(seed * 7919L));
            Optional<SearchResult> result = mapOrProve(problem);
            int least = result.map(SearchResult::provenBound).orElse(CONTEXTS + 1);
            if (result.isPresent()) {
                assertEquals(least, result.get().mapping().ii(), "seed " + seed);
                assertNoRelaxationRefutes(problem, least);
            }
            try {
                for (int ii = 1; ii < least; ii++) {
                    assertEquals(Optional.empty(), BruteForce.find(problem, ii, LAST_TIME), "seed " + seed);
                }
                if (result.filter(ExactPropertiesTest::endsInTime).isPresent()) {
                    assertTrue(BruteForce.find(problem, least, LAST_TIME).isPresent(), "seed " + seed);
                }
                confirmedProofs += least
                                > LowerBound.of(problem.graph(), problem.fabric(), Cancellation.NEVER)
                                        .ii()
                        ? 1
                        : 0;
            } catch (BruteForce.GaveUp e) {
                // Such a problem does not count.
            }
        }
        assertTrue(confirmedProofs >= 15, "only " + confirmedProofs + " proofs were confirmed");
    }

    private static boolean endsInTime(SearchResult result) {
        return result.mapping().placements().stream().allMatch(place -> place.time() <= LAST_TIME);
    }

    private static Optional<SearchResult> mapOrProve(MappingProblem problem) {
        try {
            return Optional.of(Exactly.mapUnaided(problem));
        } catch (ModelException e) {
            assertTrue(!e.getMessage().contains("found no mapping"), e.getMessage());
            return Optional.empty();
        }
    }

    private static MappingProblem tiny(Random random) {
        DataflowGraph graph = tinyGraph(random);
        int cols = 1 + random.nextInt(5) / 2;
        FabricBuilder fabric = anyKind(random, new FabricBuilder(1, cols), 1)
                .registers(random.nextInt(cols == 1 ? 3 : 2))
                .contexts(CONTEXTS);
        if (cols == 3) {
            fabric.oneWayRing();
        }
        OptionalInt time = random.nextBoolean() ? OptionalInt.of(random.nextInt(3)) : OptionalInt.empty();
        return new MappingProblem(
                graph,
                fabric.build(),
                random.nextInt(4) == 0 ? List.of(new Pin(random.nextInt(2), 0, time, graph.location())) : List.of());
    }

    private static DataflowGraph tinyGraph(Random random) {
        GraphBuilder graph = new GraphBuilder();
        int size = 2 + random.nextInt(2);
        for (int index = 0; index < size; index++) {
            graph.op(random.nextInt(3) == 0 ? "mul" : "add");
        }
        for (int edges = 2 + random.nextInt(2); edges > 0; edges--) {
            int from = random.nextInt(size);
            int to = random.nextInt(size);
            int distance = from >= to || random.nextInt(4) == 0 ? 1 : 0;
            if (random.nextInt(6) == 0) {
                graph.order(from, to, distance);
            } else {
                graph.value(from, to, distance);
            }
        }
        return graph.build();
    }

    private static FabricBuilder anyKind(Random random, FabricBuilder fabric, int ports) {
        fabric.latency("mul", 1 + random.nextInt(2));
        if (random.nextInt(3) == 0) {
            return fabric;
        }
        Switches switches = Exactly.randomSwitches(random);
        boolean limited = switches.traits().contains(Switches.Trait.EXCLUSIVE_PORTS) || random.nextBoolean();
        return fabric.crossbar(switches, limited ? ports + random.nextInt(2) : Switches.UNLIMITED);
    }

    private static void assertNoRelaxationRefutes(MappingProblem problem, int ii) {
        for (Kind kind : List.of(Kind.SLOTS, Kind.TREES, Kind.FOLDED_ROUTES)) {
            assertEquals(Verdict.SATISFIED, Exactly.ask(problem, ii, kind, 0), kind + " for " + problem);
        }
    }

    /** Late pins try the range of times, and windows without patience the folding. */
    @Test
    void everyModelAdmitsTheDefaultMappersMapping() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed * 7919L);
            DataflowGraph graph = GraphBuilder.random(random, 5 + random.nextInt(8));
            FabricBuilder fabric = anyKind(random, new FabricBuilder(3, 3), 3).registers(3 * graph.size());
            MappingProblem problem = new MappingProblem(graph, fabric.build(), List.of());
            LoopMapping known =
                    new ModuloMapper().map(problem, SearchOptions.DEFAULT).mapping();
            int delay = random.nextInt(2) * random.nextInt(100_000);
            MappingProblem frozen = problem.withPins(problem.frozenAt(known).pins().stream()
                    .map(pin -> new Pin(
                            pin.operation(),
                            pin.pe(),
                            OptionalInt.of(pin.time().orElseThrow() + delay),
                            pin.location()))
                    .toList());
            int longest = known.routes().stream()
                    .mapToInt(route -> route.steps().size())
                    .max()
                    .orElse(0);
            assertNoRelaxationRefutes(frozen, known.ii());
            assertEquals(Verdict.SATISFIED, Exactly.ask(frozen, known.ii(), Kind.ROUTES, longest), "seed " + seed);
            assertNotEquals(Verdict.REFUTED, Exactly.ask(problem, known.ii(), Kind.TREES, 0), "seed " + seed);
        }
    }

    @Test
    void theIiIsNeverAboveTheDefaultMappers() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed * 7919L);
            DataflowGraph graph = GraphBuilder.random(random, 3 + random.nextInt(4));
            FabricBuilder fabric = anyKind(random, new FabricBuilder(2, 2), 3).registers(3 * graph.size());
            MappingProblem problem = new MappingProblem(graph, fabric.build(), List.of());
            int heuristic = new ModuloMapper()
                    .map(problem, SearchOptions.DEFAULT)
                    .mapping()
                    .ii();
            SearchResult exact = Exactly.map(problem);

            assertTrue(exact.mapping().ii() <= heuristic, "seed " + seed);
            assertEquals(exact.mapping().ii(), exact.provenBound(), "seed " + seed);
            assertEquals(
                    exact.mapping().ii(), Exactly.mapUnaided(problem).mapping().ii(), "seed " + seed);
        }
    }
}
