package dev.weft.engine;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.number;
import static dev.weft.Workspace.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.result.DesignResult;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.model.value.Value;
import org.junit.jupiter.api.Test;

class OwnMetricTest {
    private static final String KERNELS = """
            kernel twice(n = 4, in x: i16[n], out y: i32[n]) { for i in 0..<n { y[i] = 2 * x[i]; } }
            kernel energy(n = 4, in y: i32[n], out total: i64, out last: i32) {
              for i in 0..<n { total += y[i] * y[i]; last = y[i]; }
            }
            """;

    private static String design(String members) {
        return KERNELS + "design Main(n = 4, clock = 200 MHz) {\nrun twice(n) on Mesh; data x = [1, 2, 3, 4];\n"
                + members + "\n}";
    }

    @Test
    void isComputedFromMetricsParametersDataAndEarlierOnes() {
        DesignResult result = verified(design("""
                expect half == 10.0;
                metric total = sum(y) + x[0] - 1;
                // Half of it.
                metric half = total / 2.0;
                metric metric = cycles * n;
                metric fast = cycles > 0;
                metric skipped = 1 / 0 when n > 4;
                published total = 25 "a guess";
                """));
        assertEquals(20, metric(result, "total"));
        assertEquals(4 * metric(result, "cycles"), metric(result, "metric"));
        assertEquals(new Value.Bool(true), result.metrics().get("fast"));
        assertFalse(result.metrics().containsKey("skipped"));
        assertEquals(20, result.published().get(0).measured().orElseThrow());
        assertTrue(result.definitions().contains(Metric.of("half", "Half of it.")));
    }

    @Test
    void aQuantityIsInTheUnitOfItsNameOrElseInTheBaseUnit() {
        DesignResult result = verified(design("""
                metric frame_us = 1000 / clock;
                metric frame_ms = frame_us;
                metric frames_per_s = clock / 1000;
                metric clock_mhz = clock;
                metric line_bits = 8 * n;
                metric wait_ns = 3;
                expect frame_us == 5000 ns && frames_per_s == 200 kHz && wait_ns < 1 us;
                published frames_per_s = 100 kHz "a guess";
                """));
        assertEquals(5, number(result, "frame_us"));
        assertEquals(0.005, number(result, "frame_ms"));
        assertEquals(200, number(result, "clock_mhz"));
        assertEquals(32, metric(result, "line_bits"));
        assertEquals(100_000, result.published().get(0).value());
    }

    @Test
    void aKernelScoresTheResultEvenUnderTheMetricsName() {
        DesignResult result = verified(design("""
                metric energy = energy(n = n).total;
                metric twice = energy.last * 2;
                metric never = energy(n - 5).total when n > 5;
                expect energy(n).total == energy;
                """));
        assertEquals(4 + 16 + 36 + 64, metric(result, "energy"));
        assertEquals(16, metric(result, "twice"));
    }

    @Test
    void faultsAreLocated() {
        assertError("`cycles` is a built-in metric", design("metric ^cycles = 1;"));
        assertError("`y` is data", design("metric ^y = 1;"));
        assertError("`n` is a parameter", design("metric ^n = 1;"));
        assertError("given twice", design("metric a = 1; metric ^a = 2;"));
        assertError("declare it earlier", design("metric a = ^b; metric b = 2;"));
        assertError("declare it earlier", design("metric a = ^a + 1;"));
        assertError("unknown name `cycle_s`", design("metric a = ^cycle_s;"));
        assertError("`a` has no value", design("metric a = 1 when n > 4; ^expect a == 1;"));
        assertError("expected a plain number", design("metric a = ^y;"));
        assertError("`a_ms` is in ms, but this is a frequency", design("metric a_ms = ^clock;"));
        assertError("choose one, as in `energy(n).total`", design("metric a = ^energy(n);"));
        assertError("the design's is `i32[4]`", design("metric a = ^energy(5).total;"));
        assertError("belongs in a design", "architecture A extends Mesh { metric ^a = 1; }");
    }
}
