package dev.weft.family.dataflow.irregular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.kernel.data.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IrregularExampleTest {
    private static DesignResult run(String design, Map<String, String> parameters) {
        Outcome outcome = Workspace.run(
                new Request(Request.Stage.RUN, List.of(Workspace.ROOT.resolve("examples/irregular-fabric/main.weft")))
                        .withDesign(design)
                        .withParameters(parameters));
        assertEquals(List.of(), outcome.diagnostics());
        assertTrue(outcome.results().get(0).verified());
        return outcome.results().get(0);
    }

    private static List<DesignResult> onTenFabrics(String design, Map<String, String> parameters) {
        return IntStream.rangeClosed(1, 10)
                .mapToObj(key -> {
                    Map<String, String> all = new HashMap<>(parameters);
                    all.put("key", "" + key);
                    return run(design, all);
                })
                .toList();
    }

    private static double mean(List<DesignResult> results, String metric) {
        return results.stream()
                .mapToDouble(result -> Workspace.number(result, metric))
                .average()
                .orElseThrow();
    }

    /** Notifying makes the same swaps as rediscovering, which takes far more packets. */
    @ParameterizedTest
    @ValueSource(strings = {"chain", "tangle", "adder"})
    void fabricsShortenTheirRoutes(String circuit) {
        List<DesignResult> results = onTenFabrics("Main", Map.of("circuit", circuit, "update", "notify", "sets", "1"));
        assertEquals(50, mean(results, "gates"));
        assertTrue(mean(results, "hop_gain") >= 15, () -> "" + mean(results, "hop_gain"));
        assertTrue(!circuit.equals("chain") || mean(results, "latency_gain") >= 35);
    }

    @Test
    void theMeshHasAFifthOfTheLatency() {
        double mesh = mean(onTenFabrics("Compared", Map.of("regular", "true", "sets", "1")), "latency_us");
        double grown = mean(onTenFabrics("Compared", Map.of("regular", "false", "sets", "1")), "latency_us");
        assertTrue(mesh <= 0.2 * grown, mesh + " against " + grown);
    }

    @Test
    void theAdderAddsWhileDataSetsOverlap() {
        DesignResult result =
                run("Main", Map.of("circuit", "adder", "size", "20", "nodes", "40", "rounds", "0", "overlap", "8"));
        Tensor x = result.gallery().inputs().get("digits");
        Tensor y = result.outputs().get("y");
        for (int set = 0; set < 16; set++) {
            for (int lane = 0; lane < 4; lane++) {
                assertEquals(
                        number(x, 9 * set, 4, lane) + number(x, 9 * set + 4, 4, lane) + number(x, 9 * set + 8, 1, lane),
                        number(y, 5 * set, 5, lane));
            }
        }
    }

    private static long number(Tensor bits, int start, int count, int lane) {
        return IntStream.range(0, count)
                .mapToLong(bit -> (bits.get(start + bit) >> lane & 1) << bit)
                .sum();
    }
}
