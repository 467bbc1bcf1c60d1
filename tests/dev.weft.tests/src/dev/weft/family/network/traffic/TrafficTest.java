package dev.weft.family.network.traffic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Datasets;
import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.grid.Topology;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficTest {
    private static final Path EXAMPLE = Workspace.ROOT.resolve("examples/noc-traffic/main.weft");

    private static DesignResult run(String network, String traffic) {
        return Workspace.verified("design D { run " + network + "; traffic T { " + traffic + " } }");
    }

    private static boolean isSaturated(DesignResult result) {
        return ((Value.Bool) result.metrics().get("saturated")).value();
    }

    /** The means are worked out from the patterns' definitions, on 4x4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uniform                                    | 2.5
            transpose                                  | 2.5
            bit_complement                             | 4
            tornado                                    | 3
            neighbour                                  | 3
            bit_reverse                                | 2.5
            shuffle                                    | 2
            hotspot; hotspots = [0]; hotspot_weight = 17 | 2.75
            hotspot; hotspot_weight = 17               | 2.25
            """)
    void aPatternHasItsMeanDistance(String pattern, double hops) {
        DesignResult result = run("Noc", "pattern = " + pattern + "; flits = 1; rate = 0.05; measure = 12000;");
        assertEquals(hops, Workspace.number(result, "hops"), 0.05);
        assertEquals(0.05, Workspace.number(result, "throughput"), 0.002);
    }

    @ParameterizedTest
    @CsvSource({
        "TRANSPOSE, 11, 25",
        "BIT_COMPLEMENT, 11, 52",
        "TORNADO, 14, 33",
        "BIT_REVERSE, 11, 52",
        "SHUFFLE, 35, 7"
    })
    void aTerminalSendsToItsPartner(Pattern pattern, int source, int destination) {
        assertEquals(destination, pattern.destination(RouterGraph.of(Topology.MESH, 8, 8), source));
    }

    /** One terminal is a Geo/D/1 queue, whose mean wait is {@code load (F - 1) / (2 (1 - load))}. */
    @Test
    void theConfidenceIntervalCoversTheMeanOfAKnownQueue(@TempDir Path folder) throws IOException {
        double mean = 0.6 * 3 / (2 * 0.4) + 4 + 4 + 1;
        Path file = Files.writeString(
                folder.resolve("a.weft"),
                "design D { run Noc(1, 1, depth = 8); traffic T { rate = 0.6; measure = 8000; } }");
        int covered = 0;
        int coveredByAQuarter = 0;
        for (int seed = 1; seed <= 40; seed++) {
            DesignResult result = Workspace.run(new Request(Request.Stage.RUN, List.of(file))
                            .withSearch(SearchOptions.DEFAULT.withSeed(seed)))
                    .results()
                    .get(0);
            double miss =
                    Math.abs(Workspace.number(result, "latency") - mean) / Workspace.number(result, "latency_error");
            covered += miss <= 1 ? 1 : 0;
            coveredByAQuarter += miss <= 0.25 ? 1 : 0;
        }
        assertTrue(covered >= 34 && coveredByAQuarter <= 26, covered + " and " + coveredByAQuarter);
    }

    /** Three terminals share the link into the corner's column, and a link carries one flit a cycle. */
    @Test
    void transposeSaturatesWhereItsBusiestLinkIsFull() {
        DesignResult result = run("Noc", "pattern = transpose; rate = 0.5; find_saturation = true;");
        assertTrue(isSaturated(result));
        assertFalse(result.metrics().containsKey("latency"));
        assertEquals(1 / 3.0, Workspace.number(result, "saturation_rate"), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"0, false, 0", "0.000001, false, 0", "3, true, 1", "64, true, 1"})
    void anyRateEnds(String rate, boolean saturated, double throughput) {
        DesignResult result = run("Noc(1, 1, depth = 8)", "rate = " + rate + ";");
        assertEquals(saturated, isSaturated(result));
        assertEquals(throughput, Workspace.number(result, "throughput"), 0.001);
    }

    /** Each terminal of a row of four sends over the middle link, so two share one flit a cycle. */
    @Test
    void aShortWindowDoesNotHideAnOverload() {
        DesignResult result = run(
                "Noc(1, 4)", "pattern = bit_complement; flits = 1; rate = 0.7; measure = 60; find_saturation = true;");
        assertEquals(0.5, Workspace.number(result, "saturation_rate"), 0.02);
        DesignResult filling = run("Noc", "rate = 0.5; measure = 16; warmup = 0;");
        assertTrue(filling.notes().toString().contains("still filling"), filling.notes()::toString);
        assertEquals(List.of(), run("Noc", "measure = 500;").notes());
    }

    @Test
    void aFewPacketsGiveNoConfidenceInterval() {
        DesignResult result = run("Noc(1, 1)", "rate = 0.000001;");
        assertEquals(9, Workspace.number(result, "latency"));
        assertFalse(result.metrics().containsKey("latency_error"));
        assertTrue(result.notes().toString().contains("too few"), result.notes()::toString);
    }

    @Test
    void messagesAreMixedByTheirShares() {
        DesignResult result = Workspace.verified("""
                architecture A extends Noc(2, 2) { classes = 2; header_bits = 32; }
                design D {
                  run A;
                  traffic T {
                    packet_rate = 0.1;
                    message Short { bits = 96; share = 7; }
                    message Long { bits = 576; share = 3; classes = [1]; }
                  }
                }""");
        assertEquals(0.1 * (0.7 * 1 + 0.3 * 5), Workspace.number(result, "throughput"), 0.005);
    }

    /** The rows near saturation take seconds each, and are left to the benchmark. */
    @Test
    void latencyAndSaturationAgreeWithBookSim() throws IOException {
        int compared = 0;
        for (String line : Files.readAllLines(Datasets.folder("booksim").resolve("peer-results.tsv"))) {
            String[] row = line.split("\t");
            if (line.matches("(8\tuniform\t(0.01|0.1|0.3|0.4)|8\tbitcomp\t(0.1|0.25)|4\tuniform\t0.[24])\t.*")) {
                Map<String, String> parameters =
                        Map.of("size", row[0], "pattern", row[1].replace("bitcomp", "bit_complement"), "rate", row[2]);
                Outcome outcome =
                        Workspace.run(new Request(Request.Stage.RUN, List.of(EXAMPLE)).withParameters(parameters));
                assertEquals(List.of(), outcome.diagnostics());
                DesignResult result = outcome.results().get(0);
                assertEquals(row[3].equals("saturated"), isSaturated(result), line);
                if (!isSaturated(result)) {
                    assertEquals(1, Workspace.number(result, "latency") / Double.parseDouble(row[3]), 0.05, line);
                    assertEquals(1, Workspace.number(result, "throughput") / Double.parseDouble(row[4]), 0.05, line);
                }
                compared++;
            }
        }
        assertEquals(8, compared);
    }

    private static Outcome replay(Path folder, String table) throws IOException {
        Files.writeString(folder.resolve("t.csv"), table);
        Path design =
                Files.writeString(folder.resolve("a.weft"), "design D { run Noc; trace T { file = \"t.csv\"; } }");
        return Workspace.run(new Request(Request.Stage.RUN, List.of(design)));
    }

    @Test
    void aTraceIsReplayedInTheOrderOfItsCycles(@TempDir Path folder) throws IOException {
        DesignResult result = replay(folder, "Flits;Source;destination;cycle\n1;5;6;90000000\n\n4,0;0;15;7\n")
                .results()
                .get(0);
        assertEquals((33 + 10) / 2.0, Workspace.number(result, "latency"));
        assertEquals(4 * 6 + 1, Workspace.metric(result, "flit_hops"));
        assertEquals(90_000_011, Workspace.metric(result, "cycles"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cycle,source,destination,flits/0,1,16,1 | t.csv:2:5: error: `destination` must be an integer from 0 to 15
            cycle,source,destination,flits/0,1,2,x  | t.csv:2:7: error: `x` is not a number
            cycle,source,flits/0,1,2                | t.csv:1:1: error: the table has no column `destination`
            """)
    void aFaultInATraceIsLocated(String table, String expected, @TempDir Path folder) throws IOException {
        String error =
                replay(folder, table.replace('/', '\n')).diagnostics().get(0).toString();
        assertTrue(error.contains(expected), error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run Noc(2, 3); traffic T { pattern = ^transpose; }             | needs a square grid
            run Noc(2, 3); traffic T { pattern = ^shuffle; }               | a power of two
            run Noc; traffic T { pattern = hotspot; hotspots = ^[16]; }    | no terminal 16
            run Noc; traffic T { classes = ^[1]; }                         | no message class 1
            run Noc; traffic T { rate = ^-1; }                             | must be from 0 to 64
            run Noc; traffic T { rate = 0.1; packet_rate = ^0.1; }         | either `rate` or `packet_rate`
            run Noc; traffic T { warmup = ^5; }                            | needs `measure`
            run Noc; traffic ^T { message M { share = 0; } }               | a `share` above 0
            run Noc; traffic T; traffic ^U;                                | has one `traffic`
            run Noc; trace ^T;                                             | needs a `file`
            ^run Noc; traffic T; max_cycles = 100;                         | has not ended after 100 cycles
            ^run Noc; traffic T { measure=16; find_saturation=true; } max_cycles=99; | tried a rate of 0.5 flits
            """)
    void aFaultIsLocated(String members, String words) {
        Workspace.assertError(words, "design D { " + members + " }");
    }
}
