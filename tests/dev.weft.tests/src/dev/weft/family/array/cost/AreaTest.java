package dev.weft.family.array.cost;

import static dev.weft.family.array.cost.Priced.ONE_MUL;
import static dev.weft.family.array.cost.Priced.breakdown;
import static dev.weft.family.array.cost.Priced.count;
import static dev.weft.family.array.cost.Priced.figure;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AreaTest {
    private static final String AREA = "area_um2";

    private static DesignResult row(int cols, String members) {
        return Priced.run(cols, members, ONE_MUL, "");
    }

    private static double group(DesignResult result, String name) {
        return breakdown(result, AREA).groups().get(name);
    }

    @Test
    void aRowOfThree() {
        DesignResult result = Priced.run(3, "", ONE_MUL, "expect area_um2 == 0.000664 mm2;");

        // Units: 3 * (100 + 20). Output registers: 3 * 8 * 2. Links: 4 * 8 * 0.5. Control: 3 * 7.
        // Three operands a PE, from the links, the own result and a constant: 3 * (2 + 3 + 2) * 8 * 1.
        // A context has 3 bits for 5 opcodes, 8 of constant and 3 * 2 to select: 3 * 4 * 17 * 0.25.
        assertEquals(
                Map.of(
                        "units", 360.0,
                        "registers", 48.0,
                        "switches", 168.0,
                        "links", 16.0,
                        "configuration", 51.0,
                        "control", 21.0),
                breakdown(result, AREA).groups());
        assertEquals(664, figure(result, AREA));
    }

    @Test
    void aCrossbarAddsLatchesAndMultiplexers() {
        // To the 664 come 4 latches, 4 * 8 * 2 = 64, and their bypasses, 4 * 8 = 32. The links' multiplexers have 2
        // inputs at the ends and 3 in the middle: (1 + 2 + 2 + 1) * 8 = 48. They take 6 bits to select and the
        // bypasses 4: 10 * 4 * 0.25 = 10.
        assertEquals(664 + 64 + 32 + 48 + 10, figure(row(3, "routing = crossbar;"), AREA));
    }

    @Test
    void portsStandBetweenTheRegistersAndTheSwitch() {
        DesignResult result = row(
                2,
                "routing = crossbar; link_latches = false;"
                        + " pe P { ops = [mul]; registers = 4; read_ports = 2; write_ports = 2; }");

        // In two-way multiplexers, for each of 2 PEs: 2 operands of 1 + 2 + 1 + 1 inputs, a link of 1 + 2 + 1, 2 write
        // ports of 2, 4 registers of 2, and 2 read ports of 4.
        assertEquals(2 * 8 * (2 * 4 + 3 + 2 + 4 + 2 * 3), group(result, "switches"));
        // 2 bits for 3 opcodes, a constant, the levels of those multiplexers, and 4 write enables.
        assertEquals(2 * 4 * (2 + 8 + 2 * 3 + 2 + 2 + 4 + 2 * 2 + 4), count(result, AREA, "configuration", "contexts"));
        assertEquals(2 * (1 + 4) * 8 * 2, group(result, "registers"));
    }

    @Test
    void aLinkThatWrapsAroundSpansTheRow() {
        assertEquals((6 + 2 * 3) * 8 * 0.5, group(row(4, "links torus;"), "links"));
    }

    @Test
    void aUnitScalesWithAPowerOfTheWidth() {
        // 100 * (8 / 32)^2 + 20 * (8 / 16)^1
        assertEquals(
                6.25 + 10,
                group(
                        row(1, "units = [multiplier = [width = 32, exponent = 2], port = [width = 16, exponent = 1]];"),
                        "units"));
    }

    @Test
    void aPePaysOnceForEachUnitThatItNeeds() {
        DesignResult result = row(3, """
                units = [alu = [ops = [add, sub], area = 5 um2], rest = [ops = [integer], area = 1000 um2]];
                pe Adds { ops = [add, sub]; }
                pe Small extends P { units = [port = [area = 1 um2]]; control_area = 0 um2; }
                at 0, 1 use Adds; at 0, 2 use Small;""");

        // The architecture's unit for `integer` takes `mul` from the multiplier in `costs`.
        assertEquals((1000 + 20) + 5 + (1000 + 1), group(result, "units"));
        assertEquals(2 * 7, group(result, "control"));
    }

    @Test
    void aPeThatRunsAnythingHasEveryUnit() {
        DesignResult result = row(1, """
                pe P { ops = [any]; }
                units = [
                  alu = [ops = [integer], area = 1 um2], fpu = [ops = [float], area = 10 um2],
                  mac = [ops = ["mac"], area = 100 um2], rest = [ops = [any], area = 1000 um2]];""");

        assertEquals(1111, group(result, "units"));
    }

    @Test
    void theLibraryGivesItsCostsInOneLine() {
        DesignResult result = Workspace.verified("""
                architecture A is array { pe P { ops = [add, mul]; registers = 0; } grid 1, 1 of P; costs = Cells40nm; }
                kernel k is graph { a: mul; }
                design Main { run k on A; }""");

        // An adder, a multiplier, an output register, two operands of 2 inputs, 64 contexts of 2 + 32 + 2 bits, and
        // the control.
        assertEquals(278 + 6351 + 32 * 5.98 + 2 * 32 * 1.6 + 64 * 36 + 100, figure(result, AREA), 1e-6);
    }
}
