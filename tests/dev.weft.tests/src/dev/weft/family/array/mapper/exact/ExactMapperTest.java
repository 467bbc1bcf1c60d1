package dev.weft.family.array.mapper.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapper.FabricBuilder;
import dev.weft.family.array.mapper.GraphBuilder;
import dev.weft.family.array.mapper.ModuloMapper;
import dev.weft.family.array.mapper.exact.Question.Kind;
import dev.weft.family.array.mapper.exact.Solver.Verdict;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Cases whose least II follows from an argument, given beside each, and the ways in which a search ends. */
class ExactMapperTest {
    private static final Location PIN = new Location("pins.weft", 1, 1);

    private static MappingProblem problem(GraphBuilder graph, FabricBuilder fabric, Pin... pins) {
        return new MappingProblem(graph.build(), fabric.build(), List.of(pins));
    }

    private static SearchResult assertLeast(int mii, int ii, MappingProblem problem) {
        SearchResult result = Exactly.map(problem);
        assertEquals(
                List.of(mii, ii, ii), List.of(result.mii(), result.mapping().ii(), result.provenBound()));
        assertTrue(new MappedLoop(problem, result).isOptimal());
        assertFalse(result.cutShort());
        assertEquals(ii, Exactly.mapUnaided(problem).mapping().ii());
        return result;
    }

    private static void assertSays(String expected, String message) {
        assertTrue(message.contains(expected), message);
    }

    private static MappingProblem triangleOnALine() {
        return problem(GraphBuilder.chain("add", "add", "add").value(0, 2, 0), new FabricBuilder(1, 3));
    }

    @Test
    void aPinnedTimeBeyondTheLimitIsRefused() {
        Pin late = new Pin(0, 0, OptionalInt.of(Integer.MAX_VALUE), PIN);
        MappingProblem problem = problem(GraphBuilder.chain("add", "add"), new FabricBuilder(1, 2), late);
        ModelException error = assertThrows(ModelException.class, () -> Exactly.map(problem));
        assertSays("a pinned time may be at most", error.diagnostics().toString());
    }

    /** At II 1 no slot is left for a move, so the three would have to be neighbours. */
    @Test
    void aTriangleDoesNotFitALine() {
        assertEquals(
                "II cannot go below 2: at II 1, no placement leaves enough issue slots to pass the values on (proved"
                        + " for the whole array and any schedule length, assuming the graph as given)",
                assertLeast(1, 2, triangleOnALine()).bound());
    }

    /** At II 1 each of the three has its own PE and each value crosses one link, but a mesh has no odd cycle. */
    @Test
    void anOddRecurrenceNeedsAnOddCycleOfLinks() {
        GraphBuilder ring = GraphBuilder.chain("add", "add", "add").value(2, 0, 3);

        assertSays(
                "each value time to travel",
                assertLeast(1, 2, problem(ring, new FabricBuilder(4, 4).crossbar(1)))
                        .bound());
        assertLeast(1, 1, problem(ring, new FabricBuilder(4, 4).crossbar(2)));
    }

    /** Four values go from one end of a line to the other, over links that carry one a cycle. */
    @Test
    void aLinkCarriesIiValues() {
        GraphBuilder graph = new GraphBuilder();
        for (int pair = 0; pair < 4; pair++) {
            graph.op("sub", graph.op("xor"));
        }
        FabricBuilder line = new FabricBuilder(1, 4).crossbar(1);
        for (int pe = 0; pe < 4; pe++) {
            line.pe(pe, 1, List.of(pe < 2 ? "xor" : "sub"));
        }

        assertSays(
                "at II 2 to 3, no placement leaves enough links",
                assertLeast(2, 4, problem(graph, line)).bound());
    }

    /** Each way takes a cycle for each of three links. */
    @Test
    void pinsAreHonouredAndNamedInTheProof() {
        MappingProblem apart = problem(
                GraphBuilder.chain("add", "add").value(1, 0, 1),
                new FabricBuilder(1, 4).crossbar(1),
                new Pin(0, 0, OptionalInt.of(7), PIN),
                new Pin(1, 3, OptionalInt.empty(), PIN));

        assertSays(
                "assuming the graph and the pins as given",
                assertLeast(2, 6, apart).bound());
    }

    /** Three iterations of the value are alive at once, whatever the II, and the PE holds two. */
    @Test
    void whereNothingMapsTheErrorStatesTheProof() {
        GraphBuilder delay = GraphBuilder.chain("add").value(0, 0, 3);
        MappingProblem cramped =
                problem(delay, new FabricBuilder(1, 1).crossbar(1).registers(1).contexts(5));

        String message =
                assertThrows(ModelException.class, () -> Exactly.map(cramped)).getMessage();
        assertSays("loop.weft:1:1: error: II cannot go below 6: at II 1 to 5, no placement", message);
        assertSays("but `contexts` is 5", message);
        assertLeast(1, 1, problem(delay, new FabricBuilder(1, 1).crossbar(1).registers(2)));
    }

    /** The value needs 14 cycles to cross the line, which its dependences do not tell. */
    @Test
    void aShortWindowProvesNothing() {
        MappingProblem far = problem(
                GraphBuilder.chain("add", "add"),
                new FabricBuilder(1, 16).crossbar(1),
                new Pin(0, 0, OptionalInt.empty(), PIN),
                new Pin(1, 15, OptionalInt.empty(), PIN));

        assertEquals(Verdict.REFUTED, Exactly.ask(far, 1, Kind.ROUTES, 7));
        assertEquals(Verdict.SATISFIED, Exactly.ask(far, 1, Kind.FOLDED_ROUTES, 0));
        assertEquals(1, Exactly.mapUnaided(far).mapping().ii());
    }

    /** Operation 0 needs its own result after 2 has replaced it, and in the cycle between the ports are shut. */
    @Test
    void aResultMayGoStraightIntoARegister() {
        GraphBuilder graph = GraphBuilder.chain("add").value(0, 0, 1);
        graph.op("add", graph.op("add"));
        Switches exclusive = new Switches(
                1,
                Switches.UNLIMITED,
                Set.of(Switches.Trait.HOLDS_RESULT, Switches.Trait.READS_OWN_RESULT, Switches.Trait.EXCLUSIVE_PORTS));

        assertLeast(
                2,
                2,
                problem(
                        graph,
                        new FabricBuilder(1, 2)
                                .crossbar(exclusive, 1)
                                .without(link -> link.from() == 0)
                                .contexts(4),
                        new Pin(0, 0, OptionalInt.of(0), PIN),
                        new Pin(1, 1, OptionalInt.of(0), PIN),
                        new Pin(2, 0, OptionalInt.of(1), PIN)));
    }

    @Test
    void theSameSeedGivesTheSameMapping() {
        MappingProblem problem = new MappingProblem(
                GraphBuilder.random(new Random(5), 10),
                new FabricBuilder(3, 3).crossbar(2).build(),
                List.of());

        assertEquals(Exactly.mapUnaided(problem), Exactly.mapUnaided(problem));
    }

    /** The clock jumps at each of its readings in turn, so the search is cut at every stage. */
    @Test
    void theTimeLimitGivesTheBestSoFarAndNoClaim() {
        MappingProblem problem = triangleOnALine();
        SearchResult known = new ModuloMapper().map(problem, SearchOptions.DEFAULT);
        int cuts = 0;
        while (true) {
            SearchResult result = withReadings((any, options) -> known, problem, cuts + 1);
            assertEquals(known.mapping(), result.mapping());
            if (!result.cutShort()) {
                break;
            }
            assertFalse(new MappedLoop(problem, result).isOptimal());
            assertSays("; at II 1 the time limit ended the search", result.bound());
            cuts++;
        }
        assertTrue(cuts > 2);
        assertSays(
                "found no mapping: II cannot go below 1",
                assertThrows(ModelException.class, () -> withReadings(Exactly.NO_HEURISTIC, problem, 3))
                        .getMessage());
    }

    private static SearchResult withReadings(ArrayMapper heuristic, MappingProblem problem, int readings) {
        AtomicLong count = new AtomicLong();
        return new ExactMapper(
                        heuristic,
                        () -> count.getAndIncrement() < readings
                                ? 0
                                : Duration.ofDays(1).toNanos())
                .map(problem, SearchOptions.DEFAULT);
    }

    @Test
    void cancellingStopsTheSolverAndItsThread() {
        MappingProblem hard =
                new MappingProblem(GraphBuilder.random(new Random(1), 60), new FabricBuilder(4, 4).build(), List.of());
        SearchOptions options = SearchOptions.DEFAULT.withCancellation(ExactMapperTest::isSolving);

        assertThrows(CancellationException.class, () -> new ExactMapper(Exactly.NO_HEURISTIC, System::nanoTime)
                .map(hard, options));
        assertFalse(isSolving());
    }

    private static boolean isSolving() {
        return Thread.getAllStackTraces().values().stream()
                .anyMatch(stack -> stack.length > 0 && stack[0].getMethodName().equals("SolveWrapper_solve"));
    }

    @Test
    void anArrayTooLargeKeepsTheDefaultMappingAndSaysSo() {
        MappingProblem problem =
                problem(GraphBuilder.chain("add", "add", "add").value(2, 0, 3), new FabricBuilder(40, 40));
        SearchResult result = Exactly.map(problem);

        assertFalse(new MappedLoop(problem, result).isOptimal());
        assertSays("at II 1 the model is too large for the solver", result.bound());
    }
}
