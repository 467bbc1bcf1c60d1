package dev.weft.family.network.slices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlicesFacetTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slices = ^0;                                | from 1 to 64
            slices = ^3;                                | `width` must be a multiple of the 3 slices, but is 128
            slices = ^8;                                | `vcs` must be a multiple of the 8 slices, but is 4
            slices = ^2; classes = 3;                   | 2 slices cannot be dealt evenly to 3 classes
            slices = ^4; links torus;                   | on a torus each slice needs 2 virtual channels
            slices = 2; steal_buffers = ^true;          | a slice has one virtual channel, but each has 2
            steal_bandwidth = ^true;                    | set `slices`
            slices = 4; steal_bandwidth = ^1;           | true or false
            """)
    void refusesSettingsThatDoNotFit(String settings, String message) {
        Workspace.assertError(message, "architecture A extends Noc { " + settings + " }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slices = 4;                                                     | false | false
            slices = 4; steal_buffers = true;                               | false | true
            slices = 4; steal_bandwidth = true; vcs = 8; links torus;       | true  | false
            slices = 4; steal_bandwidth = true; steal_buffers = true; links diagonal; routing = up_down; | true | true
            slices = 64; vcs = 64; width = 2048; steal_bandwidth = true;    | true  | false
            """)
    void eachKindOfStealingHasItsOwnSwitch(String settings, boolean wires, boolean buffers) {
        DesignResult result = Workspace.verified("architecture A extends Noc(3, 3) { " + settings + " }"
                + "design D { run A; traffic T { packet_rate = 0.5; bits = 128; measure = 200; } }");

        assertEquals(wires, Workspace.metric(result, "stolen_wires") > 0);
        assertEquals(buffers, Workspace.metric(result, "stolen_buffers") > 0);
        assertTrue(Workspace.metric(result, "packets") > 0);
    }
}
