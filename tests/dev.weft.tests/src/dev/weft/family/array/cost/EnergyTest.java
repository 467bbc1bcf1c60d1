package dev.weft.family.array.cost;

import static dev.weft.family.array.cost.Priced.breakdown;
import static dev.weft.family.array.cost.Priced.count;
import static dev.weft.family.array.cost.Priced.figure;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A word costs 4 pJ in memory, 2 to write, 1.6 to read, 0.8 for a level of a multiplexer, 8 on a link, 1 to move. */
class EnergyTest {
    private static final String RUN = "energy_pj";
    private static final String ITERATION = "iteration_energy_pj";
    private static final String SCALE = "(in x: u8[10], out y: u8[10]) { for i in 0..<10 { y[i] = x[i] * 3; } }";
    private static final String IN_A_ROW =
            "mapping { place y.load1 at 0, 0 time 0; place y.mul1 at 0, 1 time 1; place y.store1 at 0, 2 time 2; }";
    private static final String PAIR = "is graph { a: load; b: mul; a -> b; }";
    private static final String AT_THE_ENDS = "mapping { place a at 0, 0 time 0; place b at 0, 2 time 2; }";

    @Test
    void aRunIsItsIterationsAndItsCycles() {
        DesignResult result = Priced.run(3, "", SCALE, IN_A_ROW);

        // An iteration has units 1 + 10 + 1, 2 accesses, 2 results, 2 operands of 2 levels, and 2 links. The three
        // contexts have 51 bits, and are read in 12 cycles and loaded in 1. With 1 of the host that makes 14 cycles,
        // or 42 slots, of which 30 are taken.
        assertEquals(
                Map.of(
                        "units", 120.0,
                        "memory", 80.0,
                        "registers", 40.0,
                        "switches", 32.0,
                        "links", 160.0,
                        "configuration", 7.14,
                        "idle", 36.0,
                        "host", 5.0),
                breakdown(result, RUN).groups());
        assertEquals(480.14, figure(result, RUN));
        // 12 + 8 + 4 + 3.2 + 16 + 0.51
        assertEquals(43.71, figure(result, ITERATION));
        assertFalse(result.metrics().containsKey("power_mw"));
        assertTrue(result.notes().contains("no leakage without a `clock`"));
    }

    @Test
    void aClockGivesLeakageAndPower() {
        DesignResult result = Priced.run(3, "clock = 140 MHz;", SCALE, IN_A_ROW + " expect power_mw < 5500 uW;");

        // 664 um2 leak 664 uW, for 14 cycles or 0.1 us: 480.14 + 66.4.
        assertEquals(546.54, figure(result, RUN));
        assertEquals(5.4654, figure(result, "power_mw"));
    }

    @Test
    void aGraphHasAnIterationAndNoRun() {
        DesignResult result = Priced.run(3, "clock = 100 MHz;", PAIR, AT_THE_ENDS);

        // The middle PE moves the value. Units 11, memory 4, the move 1, 3 results 6, 2 operands 3.2, 2 links 16,
        // contexts 0.51, and 664 uW for 10 ns 6.64.
        assertEquals(48.35, figure(result, ITERATION));
        assertEquals(4.835, figure(result, "power_mw"));
        assertFalse(result.metrics().containsKey(RUN));
    }

    @Test
    void aCrossbarLatchesAValueInPlaceOfMovingIt() {
        // Units 11, memory 4, 2 results and a latch 6, multiplexers of 1 + 2 + 2 levels 4, 2 links 16, contexts of 61
        // bits 0.61, and the idle PE 3.
        assertEquals(44.61, figure(Priced.run(3, "routing = crossbar;", PAIR, AT_THE_ENDS), ITERATION));
    }

    @Test
    void aLinkThatTwoConsumersShareIsCrossedOnce() {
        DesignResult result = Priced.run(
                3,
                "routing = crossbar; hops_per_cycle = 2;",
                "is graph { a: load; b: mul; c: mul; a -> b, c; }",
                "mapping { place a at 0, 0 time 0; place b at 0, 1 time 1; place c at 0, 2 time 1; }");

        assertEquals(2 * 8, count(result, ITERATION, "links", "crossings"));
        assertEquals(0, count(result, ITERATION, "registers", "link latches"));
    }

    @Test
    void aValueThatWaitsIsWrittenAndReadOnce() {
        DesignResult result = Priced.run(
                1,
                "pe P { registers = 1; }",
                "is graph { a: load; b: mul; c: mul; a -> c; b -> c; }",
                "mapping { place a at 0, 0 time 0; place b at 0, 0 time 1; place c at 0, 0 time 2; }");

        // `a` waits two cycles in the register. Units 21, memory 4, 3 results and a write 8, a read 1.6, 2 operands of
        // 2 levels 3.2, and 3 contexts of 3 + 8 + 6 + 1 bits 0.54.
        assertEquals(38.34, figure(result, ITERATION));
    }

    @Test
    void aBufferIsARegister() {
        DesignResult result = Priced.run(
                2,
                "routing = crossbar; link_buffers = true; link_latches = false; holds_result = false;",
                PAIR,
                "mapping { place a at 0, 0 time 0; place b at 0, 1 time 2; }");

        assertEquals(8, count(result, ITERATION, "registers", "link buffers"));
        assertEquals(2 * 8, count(result, "area_um2", "registers", "link buffers"));
    }

    @Test
    void aStoreThatIsNotTakenSparesTheMemory() {
        DesignResult result = Workspace.verified("""
                kernel k(in x: i32[5], out y: i32[5]) { for i in 0..<5 { if x[i] > 0 { y[i] = 1; } } }
                design Main { run k on Mesh; data x = [1, 0, 0, 1, 1]; }""");

        assertEquals(5 * 32, count(result, RUN, "memory", "loads"));
        assertEquals(3 * 32, count(result, RUN, "memory", "stores"));
        assertEquals(5 + 5, count(result, RUN, "units", "memory_port"));
    }

    @Test
    void eventsAddUpOverEntriesAndLoops() {
        DesignResult result = Workspace.verified("""
                kernel k(out y: i32[4][4], out z: i32[5]) {
                  for r in 0..<4 { for c in 0..<r { y[r][c] = 1; } }
                  for i in 0..<5 { z[i] = 2; }
                }
                design Main { run k on Mesh(1, 1); }""");

        assertEquals((0 + 1 + 2 + 3 + 5) * 32, count(result, RUN, "memory", "stores"));
    }
}
