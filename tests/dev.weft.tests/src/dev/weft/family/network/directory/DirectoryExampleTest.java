package dev.weft.family.network.directory;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.output;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples and trends of the thesis that {@code examples/directory-noc} follows. */
class DirectoryExampleTest {
    private static final Path EXAMPLE = Workspace.ROOT.resolve("examples/directory-noc");
    private static final String PLAIN = "directory=false";
    private static final List<String> OPTIONS =
            List.of("bypass=false merging=false", "merging=false", "bypass=false", "");
    /** Several tests look at the same runs. */
    private static final Map<Map<String, String>, DesignResult> RUNS = new HashMap<>();

    private static Map<String, String> parameters(String... settings) {
        return Stream.of(String.join(" ", settings).trim().split(" +"))
                .map(setting -> setting.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static DesignResult run(String file, Map<String, String> parameters) {
        Outcome outcome = Workspace.run(
                new Request(Request.Stage.RUN, List.of(EXAMPLE.resolve(file))).withParameters(parameters));
        assertEquals(List.of(), outcome.bugs());
        assertEquals(List.of(), outcome.diagnostics());
        assertTrue(outcome.results().get(0).verified());
        return outcome.results().get(0);
    }

    private static DesignResult experiment(String work, int cores, String settings) {
        return RUNS.computeIfAbsent(
                parameters("work=" + work, "cores=" + cores, settings), given -> run("main.weft", given));
    }

    private static double cycles(String work, int cores, String settings) {
        return metric(experiment(work, cores, settings), "cycles");
    }

    private static double speedUp(String work, int cores, String settings) {
        return cycles(work, cores, PLAIN + " " + settings) / cycles(work, cores, settings);
    }

    private static List<JsonObject> legs(DesignResult result, int requester) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        List<JsonObject> legs = new ArrayList<>();
        for (JsonElement element : json.getAsJsonArray("packet_trace")) {
            JsonObject leg = element.getAsJsonObject();
            if (leg.get("address").getAsInt() == 0x1234 / 4
                    && leg.get("requester").getAsString().equals("core " + requester)) {
                legs.add(leg);
            }
        }
        return legs;
    }

    private static String describe(List<JsonObject> legs) {
        return legs.stream()
                .map(leg -> leg.get("type").getAsString() + " "
                        + leg.get("from").getAsString() + " > " + leg.get("to").getAsString() + " "
                        + leg.get("routers") + "\n")
                .collect(Collectors.joining());
    }

    private static DesignResult walk(String name) {
        return run("walks.weft", Map.of("walk", '"' + name + '"'));
    }

    @Test
    void aMissGoesThroughItsHomeToTheMemory() {
        assertEquals("""
                REQUEST core 0 > router 1 [0,1]
                REQUEST router 1 > memory 0 [1,3]
                RESPONSE_DATA memory 0 > core 0 [3,2,0]
                RESPONSE_ADDR memory 0 > router 1 [3,1]
                """, describe(legs(walk("miss"), 0)));
    }

    @Test
    void aHitIsAnsweredByTheRecordedCore() {
        assertEquals("""
                REQUEST core 0 > router 1 [0,1]
                C_REQ router 1 > core 2 [1,0,2]
                RESPONSE_DATA core 2 > core 0 [2,0]
                """, describe(legs(walk("hit"), 0)));
    }

    @Test
    void aStaleHitIsForwardedToTheMemory() {
        assertEquals("""
                REQUEST core 0 > router 1 [0,1]
                C_REQ router 1 > core 2 [1,0,2]
                REQUEST core 2 > memory 0 [2,3]
                RESPONSE_DATA memory 0 > core 0 [3,2,0]
                RESPONSE_ADDR memory 0 > router 1 [3,1]
                """, describe(legs(walk("stale"), 0)));
    }

    @Test
    void aMergedReadGetsACopyOfTheOtherCoresAnswer() {
        DesignResult merge = walk("merge");
        assertEquals("""
                REQUEST core 1 > router 1 [1]
                REQUEST router 1 > memory 0 [1,3]
                RESPONSE_DATA memory 0 > core 1 [3,1]
                RESPONSE_ADDR memory 0 > router 1 [3,1]
                """, describe(legs(merge, 1)));
        assertEquals("""
                REQUEST core 0 > router 1 [0,1]
                OUTSTANDING router 1 > core 1 [1]
                RESPONSE_DATA core 1 > core 0 [1,0]
                """, describe(legs(merge, 0)));
        assertEquals(1, metric(merge, "memory_reads"));
    }

    @ParameterizedTest
    @CsvSource({"directory=false,9,9", "bypass=false,18,18", "bypass=true,12,9"})
    void aMissSpendsItsCyclesInRouters(String settings, int request, int reply) {
        List<JsonObject> legs = legs(run("walks.weft", parameters("walk=\"miss\"", settings)), 0);
        int data = settings.equals(PLAIN) ? 1 : 2;
        assertEquals(request, cyclesInRouters(legs.get(0), legs.get(data - 1)));
        assertEquals(reply, cyclesInRouters(legs.get(data), legs.get(data)));
    }

    private static int cyclesInRouters(JsonObject first, JsonObject last) {
        int injection = 1;
        return last.get("end").getAsInt() - first.get("start").getAsInt() - injection;
    }

    @Test
    void theIndexFunctionFoldsAnArrayIntoItsTile() throws IOException {
        Outcome outcome = Workspace.run(Files.readString(EXAMPLE.resolve("kernels.weft")) + """
                architecture One is network { tile T { terminals = 2; core C; memory M; } grid 1, 1 of T; }
                """
                + Stream.of(0, 17, 48, 50, 767, 768, 2303)
                        .map(word -> "design D%d { run tile_index on One; data a = %<d; }".formatted(word))
                        .collect(Collectors.joining("\n")));
        assertEquals(
                List.of("0", "1", "16", "18", "255", "0", "255"),
                outcome.results().stream()
                        .map(result -> output(result, "index"))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"product,3", "product,9", "convolution,3", "convolution,9"})
    void everyCombinationIsCorrectAndAccountsForItsReads(String work, int cores) {
        // A block of the convolution reads its 16 words, and 3 more at each end that has a neighbour.
        long reads = work.equals("product") ? 13_824 : 2304 + 2 * 143 * 3;
        assertEquals(reads, metric(experiment(work, cores, PLAIN), "memory_reads"));
        for (String options : OPTIONS) {
            DesignResult result = experiment(work, cores, options);
            assertAccounted(result, reads);
            assertTrue(metric(result, "memory_reads") >= (work.equals("product") ? 4608 : 2304));
            assertTrue(metric(result, "memory_reads") < reads);
            assertEquals(2304, metric(result, "writes"));
        }
    }

    private static void assertAccounted(DesignResult result, long reads) {
        long sentOn = Stream.of("directory_misses", "stale_hits", "merge_timeouts", "dropped_lookups")
                .mapToLong(name -> metric(result, name))
                .sum();
        assertEquals(sentOn, metric(result, "memory_reads"));
        assertEquals(reads, sentOn + metric(result, "directory_hits") + metric(result, "merged_reads"));
    }

    @ParameterizedTest
    @CsvSource({"product,3", "product,9", "convolution,3", "convolution,9"})
    void lostAndWrongHintsCostOnlyTime(String work, int cores) {
        DesignResult usual = experiment(work, cores, "");
        DesignResult harsh = experiment(work, cores, "entries=1 corruption=0.3 timeout=1");
        assertAccounted(harsh, metric(usual, "reads"));
        // At least 2304 words are read for the first time, and 0.3 / 2 * 2 / 3 of those lookups name a wrong core.
        assertTrue(metric(harsh, "stale_hits") > 180);
        assertTrue(metric(harsh, "merge_timeouts") > 0 || work.equals("convolution"));
        assertTrue(metric(harsh, "cycles") > metric(usual, "cycles"));
    }

    @Test
    void nineCoresGainMoreThanThree() {
        assertTrue(speedUp("product", 9, "") >= 1.4);
        assertTrue(speedUp("product", 9, "") > speedUp("product", 3, ""));
    }

    @Test
    void theConvolutionGainsMoreFromASlowerMemory() {
        assertTrue(speedUp("convolution", 3, "latency=5") < speedUp("convolution", 3, "latency=20"));
        assertTrue(speedUp("convolution", 3, "latency=20") < speedUp("convolution", 3, ""));
    }

    @Test
    void bothOptionsAreFastestAndMergingSuitsTheProduct() {
        for (String work : List.of("product", "convolution")) {
            OPTIONS.subList(0, 3).forEach(fewer -> assertTrue(cycles(work, 3, "") < cycles(work, 3, fewer), fewer));
        }
        assertTrue(cycles("product", 3, OPTIONS.get(0)) / cycles("product", 3, OPTIONS.get(2))
                > cycles("convolution", 3, OPTIONS.get(0)) / cycles("convolution", 3, OPTIONS.get(2)));
    }

    @Test
    void aShortTimeoutHurtsOnlyNineCores() {
        assertEquals(1, cycles("product", 3, "latency=20 timeout=50") / cycles("product", 3, "latency=20"), 0.01);
        assertTrue(cycles("product", 9, "latency=20 timeout=50") > 1.2 * cycles("product", 9, "latency=20"));
    }

    @Test
    void onlyTheConvolutionNeedsEntries() {
        assertEquals(1, cycles("product", 9, "entries=1") / cycles("product", 9, ""), 0.01);
        assertTrue(cycles("convolution", 9, "entries=1") > cycles("convolution", 9, "entries=8"));
        assertTrue(cycles("convolution", 9, "entries=8") > cycles("convolution", 9, "entries=128"));
        assertEquals(cycles("convolution", 9, "entries=128"), cycles("convolution", 9, ""));
    }

    @Test
    void theAreaIsTheSumOfTheSynthesisedParts() {
        assertEquals(
                new Value.Real(9 * 1399 + 9 * (933 + 184 + 51)),
                experiment("product", 9, "").metrics().get("fpga_slices"));
        assertFalse(experiment("product", 9, PLAIN).metrics().containsKey("directory_bits"));
    }

    @Test
    void theEstimateHasTheThesissSizes() {
        DesignResult free = run("estimate.weft", parameters("latency=0 bus_overhead=0 router_cycles=0"));
        assertEquals("81 55", output(free, "cores"));
        assertEquals("155306368 227986688", output(free, "cycles"));
    }

    @Test
    void theBusWinsUpToACrossoverThatFasterRoutersBringForward() {
        double crossover = Double.parseDouble(output(run("estimate.weft", Map.of()), "crossover"));
        assertTrue(busWins("latency=" + (int) crossover));
        assertFalse(busWins("latency=" + ((int) crossover + 1)));
        assertFalse(busWins("router_cycles=2 latency=" + (int) crossover));
    }

    private static boolean busWins(String settings) {
        Tensor cycles = run("estimate.weft", parameters(settings)).outputs().get("cycles");
        return cycles.get(0) < cycles.get(1);
    }
}
