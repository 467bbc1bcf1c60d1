package dev.weft.family.pipeline;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.number;
import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.bare;
import static dev.weft.family.pipeline.Pipelines.copying;
import static dev.weft.family.pipeline.Pipelines.details;
import static dev.weft.family.pipeline.Pipelines.relay;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every expected count is worked out by hand from the firing rule. */
class StreamTimingTest {
    private static final String CHAIN = "connect x -> p.a; connect p.b -> q.a; connect q.b -> y;";

    @ParameterizedTest
    @CsvSource({"1,1,21", "3,4,26", "0,2,21", "0,0,20"})
    void aChainTakesItsTokensPlusItsLatencies(int first, int second, int cycles) {
        DesignResult result = verified(
                copying(relay("p", "latency = " + first + ";") + relay("q", "latency = " + second + ";") + CHAIN, ""));

        assertEquals(cycles, metric(result, "cycles"));
        assertEquals(first + second, metric(result, "latency"));
        assertEquals(first + second, metric(result, "depth"));
        assertEquals(0, metric(result, "stalls"));
    }

    @Test
    void aSlowStageHoldsUpThoseBeforeIt() {
        DesignResult result = verified(copying(
                relay("p", "") + relay("q", "interval = 3;") + CHAIN,
                "counter held { counts = [blocked]; of = [p]; }"));

        // q fires at 1, 4, ..., 58; p at 0, 1, 4, ..., 55.
        assertEquals(59, metric(result, "cycles"));
        assertEquals(56 - 20, metric(result, "held"));
        assertEquals("`q`", details(result).bottleneck().orElseThrow().name());
    }

    @Test
    void aFifoTakesUpABurst() {
        DesignResult result = verified(copying(
                relay("p", "") + relay("q", "interval = 3;")
                        + "connect x -> p.a; connect p.b -> q.a { depth = 13; } connect q.b -> y;",
                ""));

        assertEquals(0, metric(result, "stalls"));
    }

    @Test
    void aFiringMayTakeLonger() {
        DesignResult result = verified(copying(
                "stage p { in a: u8; out b: u8; var n: u1; fire { b = a; busy(4 * n); n = u1(n + 1); } }"
                        + "connect x -> p.a; connect p.b -> y;",
                ""));

        assertEquals(10 * 1 + 10 * 5, metric(result, "cycles"));
    }

    @Test
    void framesOverlap() {
        DesignResult result = verified(copying(
                "clock c { frequency = 100 MHz; }" + relay("p", "latency = 9;") + relay("q", "") + CHAIN,
                "frames = 3;"));

        assertEquals(69, metric(result, "cycles"));
        assertEquals(20, metric(result, "frame_cycles"));
        assertEquals(5e6, number(result, "frames_per_second"));
    }

    @Test
    void aTokenWaitsForTheEdgeOfAnotherClock() {
        DesignResult result = verified(copying(
                "clock fast { frequency = 400 MHz; } clock slow { frequency = 100 MHz; }" + relay("p", "")
                        + relay("q", "on = slow;") + CHAIN,
                ""));

        // The first token is ready at 1, through the synchroniser at 9, and meets an edge at 12.
        assertEquals(12 + 20 * 4, metric(result, "cycles"));
    }

    @Test
    void theStagesOfAHostTakeTurns() {
        String stages = relay("p", "on = cpu; duration = 2 ms;") + relay("q", "on = %s; duration = 3 ms;");
        String hardware = "clock c { frequency = 1 GHz; } host cpu; host gpu;" + stages + CHAIN;

        assertEquals(20 * 5, number(verified(copying(hardware.formatted("cpu"), "")), "time_ms"));
        assertEquals(2 + 20 * 3, number(verified(copying(hardware.formatted("gpu"), "")), "time_ms"));
    }

    @ParameterizedTest
    @CsvSource({"false,400", "true,211"})
    void aLinkSharesItsBandwidth(boolean duplex, int cycles) {
        DesignResult result = verified(copying(
                "clock c { frequency = 10 MHz; } link l { bandwidth = 1 MB/s; duplex = " + duplex + "; }"
                        + relay("p", "") + "connect x -> p.a { via = l; depth = 20; } connect p.b -> y { via = l; }",
                ""));

        // A byte takes 10 cycles, and 40 must cross.
        assertEquals(cycles, metric(result, "cycles"), 2);
        assertTrue(details(result).bottleneck().orElseThrow().name().startsWith("the link `l"));
    }

    @Test
    void theLatencyOfALinkCostsNoBandwidth() {
        DesignResult result = verified(copying(
                "clock c { frequency = 10 MHz; } link l { bandwidth = 10 MB/s; latency = 5 us; }" + relay("p", "")
                        + "connect x -> p.a { via = l; } connect p.b -> y;",
                ""));

        assertEquals(1 + 50 + 20, metric(result, "cycles"));
    }

    @Test
    void aPacedInputSetsTheTime() {
        DesignResult result = verified(copying(
                "clock c { frequency = 1 GHz; }" + relay("p", "")
                        + "connect x -> p.a { rate = 10 Hz; } connect p.b -> y;",
                ""));

        assertEquals(19 * 100_000_000L + 1, metric(result, "cycles"));
    }

    @Test
    void aStageMayWaitForWhatAnotherWrites() {
        DesignResult result = verified(copying(
                "var go: bool; stage timer { firings = 7; var n: u8; fire { n += 1; go = n == 7; } }"
                        + "stage p { in a: u8; out b: u8; control { if !go { wait(); } } fire { b = a; } }"
                        + "connect x -> p.a; connect p.b -> y;",
                ""));

        assertEquals(6 + 20, metric(result, "cycles"));
    }

    @Test
    void aDesignWithoutAKernelIsCheckedForItsInvariants() {
        DesignResult result = verified(bare(
                "stage p { out b: u8; firings = 5; interval = 2; } stage q { in b: u8; latency = 3; } connect p -> q;",
                ""));

        assertEquals(Verification.INVARIANTS, result.verdict().orElseThrow().kind());
        assertEquals(8 + 1 + 3, metric(result, "cycles"));
    }
}
