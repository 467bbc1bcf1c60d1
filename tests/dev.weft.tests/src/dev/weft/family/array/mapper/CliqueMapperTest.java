package dev.weft.family.array.mapper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.SearchWatch;
import dev.weft.engine.grid.Link;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapper.clique.CliqueMapper;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.ModelException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class CliqueMapperTest {
    private static final String DESIGN = """
            kernel k(in x: i32[20], in z: i32[20], out y: i32[20]) {
              for i in 0..<16 { var p = x[i]; y[i] = (p * 3 + z[p & 7]) * 5 + p; }
            }
            architecture A is array {
              pe P { ops = [integer, load, store]; programmable_file F {} }
              grid 3, 3 of P;
              links mesh;
              row_bus B { operations = 2; }
              contexts = 5;
              %s
            }
            design Main { run k on A; mapper = clique; %s }
            """;

    private static MappedLoop loop(String members) {
        return Workspace.loops(Workspace.verified(DESIGN.formatted("", members)))
                .get(0);
    }

    @Test
    void pinsHoldAlsoForAnAddress() {
        MappedLoop loop = loop("mapping { place \"p.load1.address\" at 2, 2 time 3; place y.store1 at 0, 0; }");
        assertEquals(2, loop.problem().pins().size());
        loop.problem().pins().forEach(pin -> assertTrue(pin.holdsIn(loop.mapping()), pin::toString));
    }

    @Test
    void pinsThatCannotHoldAreReportedAtAPin() {
        Workspace.assertError(
                "cannot issue before time", DESIGN.formatted("", "mapping { ^place y.store1 at 0, 0 time 1; }"));
        Diagnostic error = Workspace.error(
                DESIGN.formatted("", "mapping { place p.load1 at 0, 0; place \"p.load1.address\" at 1, 1; }"));
        assertTrue(error.message().contains("pinned"), error::toString);
        assertEquals(12, error.location().line());
    }

    @Test
    void aValueFromLongAgoNeedsNoRegistersIfItsProducerCanLag() {
        assertEquals(1, Workspace.metric(Workspace.verified("""
                kernel k is graph { a: add; b: add; a -> b distance 1000; }
                design Main { run k on Mesh(registers = 0); mapper = clique; }
                """), "ii"));
    }

    @Test
    void itNamesAMapperForACrossbar() {
        String message =
                Workspace.error(DESIGN.formatted("routing = crossbar;", "")).message();
        assertTrue(message.contains("`routing = through_pe`") && message.contains("`modulo` can"), message);
    }

    @Test
    void itFollowsTheSeedTheWatchAndCancellation() {
        MappingProblem problem = loop("").problem();
        List<Double> costs = new ArrayList<>();
        SearchResult first = new CliqueMapper()
                .map(problem, SearchOptions.DEFAULT.withSeed(5).withWatch((measure, cost) -> costs.add(cost)));
        assertEquals(first, new CliqueMapper().map(problem, SearchOptions.DEFAULT.withSeed(5)));
        assertEquals(first.mapping().ii(), costs.get(costs.size() - 1));
        assertThrows(CancellationException.class, () -> new CliqueMapper()
                .map(problem, SearchOptions.DEFAULT.withCancellation(() -> true)));
    }

    /** No II below 3 maps this graph without registers, so the search is still under way when it is stopped. */
    @Test
    void stoppingKeepsTheBestMapping() {
        DataflowGraph graph = Workspace.loops(Workspace.verified("""
                kernel k is graph { a: add; b: add; c: add; d: add; a -> b; b -> c; c -> d; a -> d; }
                design Main { run k on Mesh(1, 2, registers = 2); }
                """)).get(0).graph();
        PeType bare = new PeType("P", opcode -> true, opcode -> 1, 0);
        Fabric fabric = new Fabric(
                1,
                2,
                List.of(bare, bare),
                List.of(new Link(0, 1), new Link(1, 0)),
                Routing.THROUGH_PE,
                Switches.PLAIN,
                8,
                32);
        MappingProblem problem = new MappingProblem(graph, fabric, List.of());
        SearchWatch impatient = new SearchWatch() {
            private boolean hasMapping;

            @Override
            public void improved(String measure, double cost) {
                hasMapping = true;
            }

            @Override
            public boolean wantsResult() {
                return hasMapping;
            }
        };
        SearchResult stopped = new CliqueMapper().map(problem, SearchOptions.DEFAULT.withWatch(impatient));
        assertTrue(stopped.cutShort());
        assertEquals(List.of(), MappingChecker.check(problem, stopped.mapping()));
        ModelException late = assertThrows(ModelException.class, () -> new CliqueMapper()
                .map(problem, SearchOptions.DEFAULT.withTimeLimit(Duration.ZERO)));
        assertTrue(late.diagnostics().get(0).message().contains("--time-limit"));
    }

    @Test
    void withoutRegistersASumWaitsOnlyWhereItCan() {
        Workspace.verified("""
                kernel dot(in a: i32[8], in b: i32[8], out s: i32) { for i in 0..<8 { s += a[i] * b[i]; } }
                architecture A is array {
                  pe P { ops = [any, load, store]; registers = 0; }
                  grid 2, 3 of P;
                  links diagonal;
                  memory M {}
                }
                design Main { run dot on A; mapper = clique; }
                """);
    }

    @Test
    void anOperationThatNoPeCanFeedIsRefusedWithoutASearch() {
        String message = Workspace.error("""
                        kernel add(in a: i32[8], in b: i32[8], out y: i32[8]) { for i in 0..<8 { y[i] = a[i] + b[i]; } }
                        architecture A is array { pe P { ops = [any, load, store]; registers = 0; } grid 1, 1 of P; }
                        design Main { run add on A; mapper = clique; }
                        """).message();
        assertTrue(message.contains("needs 2 values in one cycle"), message);
    }
}
