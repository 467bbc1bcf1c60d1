package dev.weft.family.pipeline;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.bare;
import static dev.weft.family.pipeline.Pipelines.copying;
import static dev.weft.family.pipeline.Pipelines.relay;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hosts, links, rates and clocks together. The first clock has a cycle of 1 us. */
class SharedTimeTest {
    private static final String CLOCK = "clock c { frequency = 1 MHz; }";
    private static final String CHAIN = "connect x -> p.a; connect p.b -> q.a; connect q.b -> y;";

    private static long cycles(String source) {
        return metric(verified(source), "cycles");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBurstLeavesAPacedStreamItsShareOfALink(boolean burstFirst) {
        String burst = "stage bulk { out b: u8; firings = 100; } stage disk { in b: u8; }"
                + "connect bulk -> disk { via = l; }";
        String paced = "stage camera { out b: u8; firings = 20; rate = 25 kHz; } stage screen { in b: u8; }"
                + "connect camera -> screen { via = l; }";

        // 120 bytes take 10 cycles each, with one cycle before and one after.
        assertEquals(
                1202,
                cycles(bare(
                        CLOCK + "link l { bandwidth = 100 kB/s; }" + (burstFirst ? burst + paced : paced + burst),
                        "")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBusyStageLeavesAPacedOneItsShareOfAHost(boolean busyFirst) {
        String busy = "stage bulk { on = cpu; duration = 10 us; firings = 100; }";
        String paced = "stage poll { on = cpu; duration = 5 us; firings = 20; rate = 25 kHz; }";

        assertEquals(
                100 * 10 + 20 * 5, cycles(bare(CLOCK + "host cpu;" + (busyFirst ? busy + paced : paced + busy), "")));
    }

    @Test
    void aDisplayKeepsItsPaceFromItsFirstTokenToItsLast() {
        assertEquals(
                100 + 19 * 10 + 1,
                cycles(copying(CLOCK + relay("p", "latency = 100;") + relay("q", "rate = 100 kHz;") + CHAIN, "")));
    }

    @Test
    void aDisplayNamesWhatStarvesIt() {
        assertError(
                "`p` is too slow",
                copying(
                        CLOCK + relay("^p", "interval = 15;") + relay("r", "") + relay("q", "rate = 100 kHz;")
                                + "connect x -> p.a; connect p.b -> r.a; connect r.b -> q.a; connect q.b -> y;",
                        ""));
    }

    @Test
    void aPacedStageCannotBeBusyForLonger() {
        assertError(
                "`p` is too slow", bare(CLOCK + "stage ^p { rate = 100 kHz; firings = 20; fire { busy(12); } }", ""));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aSlowLinkIsBlamedThoughTheStageBeforeItIsOftenBusy(int depth) {
        assertError(
                "the link `l` cannot carry",
                bare(
                        CLOCK + "link l { bandwidth = 80 kB/s; }"
                                + "stage camera { out a: u8; firings = 200; rate = 100 kHz; }"
                                + relay("p", "interval = 9;") + "stage q { in b: u8; }"
                                + "connect camera -> p { depth = " + depth + "; } ^connect p -> q { via = l; }",
                        ""));
    }

    @Test
    void theSlowBranchIsBlamedAndNotTheJoin() {
        assertError(
                "`slow` on the host `cpu` is too slow",
                bare(
                        CLOCK + "host cpu; stage camera { out a: u8; firings = 200; rate = 100 kHz; }"
                                + relay("^slow", "on = cpu; duration = 1 ms;") + "stage join { in a: u8; in b: u8; }"
                                + "connect camera -> join { depth = 2; } connect camera -> slow { depth = 50; }"
                                + "connect slow -> join;",
                        ""));
    }

    @ParameterizedTest
    @CsvSource({"250,4", "500,2", "700,1.4286", "1000,1", "3000,1"})
    void theSlowerOfTwoClocksSetsTheRate(int kilohertz, double cyclesPerToken) {
        String source = copying(
                CLOCK + "clock d { frequency = " + kilohertz + " kHz; }" + relay("p", "") + relay("r", "on = d;")
                        + relay("q", "")
                        + "connect x -> p.a; connect p.b -> r.a; connect r.b -> q.a; connect q.b -> y;",
                "frames = 3;");

        assertEquals(20 * cyclesPerToken, metric(verified(source), "frame_cycles"), 1);
    }

    @Test
    void aClockAndAHostHandOverTokensAtFullRate() {
        String source = copying(
                CLOCK + "host cpu; link l { joins = [c, cpu]; bandwidth = 1 MB/s; latency = 7 us; duplex = true; }"
                        + relay("p", "") + relay("r", "on = cpu; duration = 1 us;") + relay("q", "")
                        + "connect x -> p.a; connect p.b -> r.a; connect r.b -> q.a; connect q.b -> y;",
                "frames = 3;");

        assertEquals(20, metric(verified(source), "frame_cycles"));
    }

    @Test
    void aFifoIsBlamedWhereNothingIsSlow() {
        assertError(
                "the FIFO of `camera.a -> join.a`",
                bare(
                        CLOCK + "stage camera { out a: u8; firings = 200; rate = 100 kHz; }"
                                + relay("far", "latency = 100;") + "stage join { in a: u8; in b: u8; }"
                                + "^connect camera -> join { depth = 2; } connect camera -> far; connect far -> join;",
                        ""));
    }
}
