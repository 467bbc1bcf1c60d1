package dev.weft.family.network.modules;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.output;
import static dev.weft.Workspace.verified;
import static dev.weft.family.network.modules.Programs.COPY;
import static dev.weft.family.network.modules.Programs.design;
import static dev.weft.family.network.modules.Programs.real;
import static dev.weft.family.network.modules.Programs.single;
import static dev.weft.family.network.modules.Programs.stage;
import static dev.weft.family.network.modules.Programs.trace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.network.modules.Programs.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutionTest {
    /** A file of the example, without its study. */
    private static String example(String name) throws IOException {
        Path folder = Workspace.ROOT.resolve("examples/many-core");
        return Files.readString(folder.resolve(name))
                .replace("import \"mppa.weft\";", Files.readString(folder.resolve("mppa.weft")))
                .replaceFirst("(?s)\nstudy .*", "");
    }

    @ParameterizedTest(name = "prefetching {0}, {1} engine tiles, {2} different values")
    @CsvSource({"true, 1, 30000", "false, 1, 30000", "true, 3, 3", "false, 3, 1"})
    void quicksortGrowsFromOneModuleAndSortsOn32Tiles(boolean prefetching, int engineTiles, int spread)
            throws IOException {
        int[] numbers = new Random(spread).ints(96, 0, spread).toArray();
        DesignResult result = verified(example("modules.weft")
                .replace("Quicksort(n = 512, leaf = 16", "Quicksort(n = 96, leaf = 6")
                .replace(
                        "= true, engine_tiles = 1, trace",
                        "= " + prefetching + ", engine_tiles = " + engineTiles + ", trace")
                .replace("random(-9999, 9999)", Arrays.toString(numbers)));

        assertEquals(
                Arrays.stream(numbers).sorted().mapToObj(Integer::toString).collect(Collectors.joining(" ")),
                output(result, "y"));
        assertEquals(32 - 1 - engineTiles, metric(result, "cores"));
        // Each partition runs once and gives the collection one segment; the feed runs once.
        long partitions = 1 + metric(result, "instances_created");
        assertEquals(2 * partitions + 1, metric(result, "activations"));
        assertTrue(partitions >= 96 / 6);
    }

    /** Worked example 6 of the thesis's MPPA. */
    @Test
    void aValueThatIsNotFlushedYetIsForwardedFromTileToTile() {
        DesignResult result = verified(design(COPY, """
                extends Noc(1, 5) {
                  execution_engine E { memory_cycles = 0; }
                  tile Engine { serves = [scheduler, storage, directory]; } at 0, 0 use Engine;
                  tile Host { serves = host; } at 0, 4 use Host;
                }""", "", """
                module P0 { out part: i32; starts = true; body { spend(500); write(part); spend(3000); } }
                module P1 { starts = true; body { spend(1000); } }
                for i in 2..5 { module Q[i] { starts = true; body { spend(5000); } } }
                module COL { in part: i32; sensitive = [part]; prefetch = [part]; body {} }
                connect P0.part -> COL.part;
                connect x -> y;"""));

        List<String> lines = trace(result).stream()
                .filter(line -> line.subject().matches("P0.part|COL.*|P1"))
                .filter(line -> !line.message().matches("ACKNOWLEDGE|MODULE_INSTANCE"))
                .map(Line::toString)
                .toList();
        assertEquals(
                List.of(
                        "RES_FETCH_MODULE scheduler -> tile (0, 2) P1",
                        "NOTIFY_SIGNAL_UPDATE tile (0, 1) -> directory P0.part",
                        "NOTIFY_SIGNAL_UPDATE directory -> storage P0.part",
                        "TRIGGER_MODULE directory -> scheduler COL.part",
                        "MODULE_DONE tile (0, 2) -> scheduler P1",
                        "RES_FETCH_MODULE scheduler -> tile (0, 2) COL",
                        "REQ_SIGNAL tile (0, 2) -> directory COL.part",
                        "REQ_SIGNAL directory -> storage COL.part",
                        "REQ_SIGNAL storage -> tile (0, 1) COL.part",
                        "RES_SIGNAL tile (0, 1) -> tile (0, 2) COL.part",
                        "FLUSH_SIGNAL tile (0, 1) -> storage P0.part",
                        "MODULE_DONE tile (0, 2) -> scheduler COL"),
                lines);
        // The first requests of tiles 1 to 3 meet no other packet.
        List<Long> ways = trace(result).stream()
                .filter(line -> line.message().equals("REQ_FETCH_MODULE") && line.sent() == 0)
                .map(Line::arrived)
                .toList();
        assertEquals(List.of(ways.get(0), ways.get(0) + 4, ways.get(0) + 8), ways);
    }

    @Test
    void onThreeTilesEveryMessageOfTheEngineIsAPacket() {
        DesignResult result = verified(design(COPY, "tiles = 3;", single("body { b = a; write(b); }")));

        List<Line> trace = trace(result);
        assertEquals(trace.size(), metric(result, "packets"));
        assertTrue(trace.stream().allMatch(line -> line.flits() > 0 && line.arrived() > line.sent()));
        // The tile that has the code is not sent it again.
        assertEquals(
                trace.stream()
                        .filter(line -> line.message().equals("RES_FETCH_MODULE"))
                        .map(Line::to)
                        .distinct()
                        .count(),
                trace.stream()
                        .filter(line -> line.message().equals("MODULE_INSTANCE"))
                        .count());
    }

    private static DesignResult oneWorker(int modules, boolean prefetching) {
        return verified(design(
                COPY,
                "extends Noc(1, 3) { execution_engine E { prefetching = " + prefetching + "; memory_cycles = 0; } }",
                "",
                "for i in 1.." + modules + " { module M[i] { starts = true; body { spend(999); } } } connect x -> y;"));
    }

    @Test
    void aPrefetchedModuleStartsWithoutAGap() {
        DesignResult ahead = oneWorker(5, true);
        DesignResult after = oneWorker(5, false);

        // A module is 999 cycles and the call.
        assertEquals(3000, metric(ahead, "cycles") - metric(oneWorker(2, true), "cycles"));
        assertEquals(5000, real(ahead, "utilisation") * metric(ahead, "cycles"), 1e-6);
        // Without, each further module waits for a way to the scheduler and back, of 4 cycles a hop.
        assertTrue(metric(after, "cycles") >= metric(ahead, "cycles") + 4 * 2 * 4);
        assertTrue(real(after, "scheduler_latency") >= 2 * 4);
    }

    @Test
    void prefetchingAndASplitEngineRaiseTheUtilisationOfTheBinomialTree() throws IOException {
        String source = example("binomial.weft")
                .replace("blocks = 16, width = 8, rows = 4, cols = 8,", "blocks = 16, width = 6, rows = 2, cols = 4,");
        String usual = "prefetching = true, engine_tiles = 1, service = 4) {";
        double plain = real(verified(source.replace(usual, usual.replace("true", "false"))), "utilisation");
        double prefetched = real(verified(source), "utilisation");
        double split = real(verified(source.replace(usual, usual.replace("1", "3"))), "utilisation");

        assertTrue(plain < prefetched && prefetched < split, plain + " " + prefetched + " " + split);
    }

    @Test
    void aMissCostsTheEngineTheMemorysTime() {
        String program = "module M { starts = true; code_bytes = 1024; body { spend(2000); } } connect x -> y;";
        long oneBank = metric(verified(design(COPY, "memory_banks = 1; memory_cycles = 1000;", program)), "cycles");
        long slower = metric(verified(design(COPY, "memory_banks = 1; memory_cycles = 1100;", program)), "cycles");
        DesignResult banked = verified(design(COPY, "memory_banks = 16; memory_cycles = 1000;", program));

        // 16 lines of code, and one that holds the records.
        assertEquals(17, metric(banked, "engine_misses"));
        assertEquals(17 * 100, slower - oneBank);
        assertEquals(15 * 1000, oneBank - metric(banked, "cycles"));
    }

    /** Any overtaking, loss or second reading of a value changes the running sums. */
    @Test
    void aPipelineWithStateKeepsItsOrderOnAnyNetwork() {
        Random random = new Random(7);
        for (int trial = 0; trial < 12; trial++) {
            String architecture = """
                    is network { tile T; grid %d, %d of T; links %s; vcs = %d; depth = %d; width = %d;
                      execution_engine E { tiles = %d; prefetching = %b; fifo_depth = %d;
                        output_queue = 64 B; } }""".formatted(
                            2 + random.nextInt(2),
                            3 + random.nextInt(2),
                            List.of("mesh", "torus", "diagonal").get(random.nextInt(3)),
                            2 + random.nextInt(3),
                            1 + random.nextInt(3),
                            8 << random.nextInt(4),
                            1 + random.nextInt(3),
                            random.nextBoolean(),
                            1 + random.nextInt(3));
            String stages = stage(
                    "S[i]",
                    "var sum: i32 = i; prefetch = i == 1 ? [] : [a];"
                            + " body { sum = 3 * sum + a; spend(sum % 400 * (i % 2)); b = sum; write(b); }");
            verified(design(
                    "var s: i32[3] = [0, 1, 2]; for i in 0..<8 { var v = x[i];"
                            + " for j in 0..<3 { s[j] = 3 * s[j] + v; v = s[j]; } y[i] = v; }",
                    architecture,
                    "",
                    "for i in 0..<3 { " + stages + " } connect x -> S[0].a; connect S[2].b -> y;"
                            + " for i in 1..<3 { connect S[i - 1].b -> S[i].a; }"));
        }
    }

    @Test
    void codeWaitsInsideLoopsAndBranchesAndGoesOnWhereItWas() {
        DesignResult result = verified(
                design("for i in 0..<8 { y[i] = i < 6 ? x[i] * (10 - i / 2 * 2) : -1; }", "fifo_depth = 1;", """
                module M { in a: i32; out b: i32; starts = true;
                  body {
                    for factor in 10..0 step -2 {
                      var left = 2;
                      while left > 0 {
                        read(a);
                        if factor > 4 { b = a * factor; } else { b = -1; }
                        write(b);
                        if a == 8 { return; }
                        left -= 1;
                      }
                    }
                  }
                }
                connect x -> M.a; connect M.b -> y;"""));

        assertEquals("10 20 24 32 30 36 -1 -1", output(result, "y"));
    }

    @Test
    void allSinksSeeEachWriteAndAFeedbackPortHoldsItsValue() {
        DesignResult result = verified(design(
                "var sum = 0; for i in 0..<8 { sum += x[i] * x[i]; y[i] = sum; }",
                "",
                single("in twin: i32; in before: i32; prefetch = [twin, before];"
                                + " body { b = before + a * twin; write(b); }")
                        + "connect x -> M.twin; connect M.b -> M.before;"));

        assertEquals("1 5 14 30 55 91 140 204", output(result, "y"));
    }

    @Test
    void theListsChangeAtRunTime() {
        // The first run takes a value by hand, and leaves the rest to triggers; from then on `twin` is prefetched.
        DesignResult result = verified(design("for i in 1..<8 { y[i] = 10 * x[i] + x[i - 1]; } y[0] = 10;", "", """
                module M { in a: i32; in twin: i32; out b: i32; starts = true;
                  body {
                    if !fired(a) { read(a); add_prefetch(twin); add_sensitivity(a); }
                    b = 10 * a + twin;
                    write(b);
                  }
                }
                connect x -> M.a; connect x -> M.twin; connect M.b -> y;"""));

        assertEquals("10 21 32 43 54 65 76 87", output(result, "y"));
        assertEquals(8, metric(result, "activations"));
    }

    @Test
    void anInputThatIsOffTheListsStartsNothingAndIsNotFetched() {
        DesignResult result = verified(design(COPY, "", """
                module Deaf { in a: i32; in b: i32; in never: i32; sensitive = [a, b]; prefetch = [never]; body {} }
                module M { out a: i32; out b: i32; starts = true;
                  body {
                    remove_sensitivity(Deaf.a); remove_prefetch(Deaf.never);
                    write(a); write(b);
                    destroy(create(Deaf));
                  }
                }
                connect M.a -> Deaf.a; connect M.b -> Deaf.b; connect x -> y;"""));

        assertEquals(2, metric(result, "activations"));
    }

    @Test
    void anInstanceGetsItsArgumentsAndInheritsItsPorts() {
        DesignResult result = verified(design("for i in 0..<8 { y[i] = 5 * x[i] + 100; }", "", """
                module Base { template = true; in v: i32; out w: i32; sensitive = [v]; }
                module Scale extends Base { var factor: i32; var offset: i32 = 100;
                  body { w = factor * v + offset; write(w); } }
                module Relay extends Base { template = false; body { w = v; write(w); } }
                module M { in a: i32; out b: i32; var made: bool; sensitive = [a];
                  body {
                    if !made {
                      made = true;
                      var scale = create(Scale, 5); var there = signal(); var back = signal();
                      connect(there, b); connect(there, Relay.v); disconnect(there, Relay.v);
                      connect(there, Scale.v, scale); connect(back, Scale.w, scale); connect(back, Relay.v);
                    }
                    b = a; write(b);
                  }
                }
                connect x -> M.a; connect Relay.w -> y;"""));

        assertEquals("105 110 115 120 125 130 135 140", output(result, "y"));
    }

    @Test
    void aWrongProgramIsNotVerified() {
        String message = Workspace.error(design(COPY, "", single("body { b = a == 3 ? 0 : a; write(b); }")))
                .message();

        assertEquals("the simulation is wrong: `y[2]` is 0, but the reference gives 3", message);
    }
}
