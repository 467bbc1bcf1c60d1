package dev.weft.family.dataflow.irregular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.report.Illustrated;
import dev.weft.report.Picture;
import dev.weft.report.Sheet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IrregularStyleTest {
    private static final String CHAIN = "kernel k(in x: u4, out y: u4) { var v = ~x; y = ~v; }";
    private static final String GRID = "gate_node N; grid 4, 4 of N; links mesh; anchor A;";

    private static String design(String kernel, String members) {
        return kernel + "\narchitecture F is dataflow { clock = 500 MHz; " + members + " }\ndesign D { run k on F; }";
    }

    private static JsonObject fabric(DesignResult result) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        return json.getAsJsonObject("fabric");
    }

    private static String gates(String kernel) {
        return fabric(Workspace.verified(design(kernel, GRID))).getAsJsonArray("gates").asList().stream()
                .map(gate -> gate.getAsJsonObject().get("name").getAsString())
                .collect(Collectors.joining(" "));
    }

    @Test
    void eachOperatorIsOneGateAndAnInvertedAndIsANand() {
        assertEquals(
                "a.nand1 b.and1 c.not1 y.xor1 y.or1",
                gates("kernel k(in p: u4, in q: u4, out y: u4) { var a = ~(p & q); var b = p & q;"
                        + " var c = ~b; y = a ^ c | p; }"));
    }

    @Test
    void callsTablesAndConstantsLeaveOnlyTheirGates() {
        assertEquals("v.nand1 v.xor1 v.nand2 y.xor1", gates("""
                        function mix(a: i4, b: i4, kind: i32): i4 { if kind == 0 { return ~(a & b); } return a ^ b; }
                        kernel k(kinds = [0, 1, 0], in x: i4[5], in h: i4, inout y: i4[5], out same: i4[5]) {
                          for s in 0..<5 {
                            var v = x[s];
                            for g in 0..<3 { v = mix(v, g == 2 ? v : h, kinds[g]); }
                            same[s] = y[s];
                            y[s] = v ^ s;
                          }
                        }"""));
    }

    @Test
    void aKeyGivesOneFabricWithinItsLimits() {
        String members = "anchor A; scatter S { nodes = 60; shortest = 1; longest = 3;"
                + " max_degree = 4; mean_degree = 3; } key = ";
        JsonObject fabric = fabric(Workspace.verified(design(CHAIN, members + "5;")));
        assertEquals(fabric, fabric(Workspace.verified(design(CHAIN, members + "5;"))));
        assertNotEquals(fabric, fabric(Workspace.verified(design(CHAIN, members + "6;"))));
        assertEquals(60 * 3 / 2, fabric.getAsJsonArray("wires").size());
        int[] degrees = new int[60];
        fabric.getAsJsonArray("wires").forEach(wire -> {
            List<JsonObject> ends = Stream.of("from", "to")
                    .map(end -> wire.getAsJsonObject().get(end).getAsInt())
                    .map(node -> {
                        assertTrue(++degrees[node] <= 4);
                        return fabric.getAsJsonArray("nodes").get(node).getAsJsonObject();
                    })
                    .toList();
            double length = Math.hypot(
                    ends.get(0).get("x").getAsDouble() - ends.get(1).get("x").getAsDouble(),
                    ends.get(0).get("y").getAsDouble() - ends.get(1).get("y").getAsDouble());
            assertTrue(length >= 1 && length <= 3);
        });
    }

    @Test
    void threeLevelsFromACornerRecruitNineNodes() {
        String members = "gate_node N; grid 10, 10 of N; links mesh; anchor A { node = 0; levels = 3; }";
        assertEquals(9, Workspace.metric(Workspace.verified(design(CHAIN, members)), "recruited"));
    }

    @Test
    void aDeadWireLeavesOutWhatLiesBehindIt() {
        String members = "gate_node N; grid 1, 6 of N; links mesh; anchor A { node = 0; } wires W { dead = [[4, 3]]; }";
        assertEquals(3, Workspace.metric(Workspace.verified(design(CHAIN, members)), "recruited"));
    }

    @Test
    void wiresTakeTheirTimeAndEnergy() {
        String wires = "wires W { packet_bits = 100; bit_delay = 8.5422 ns; bit_energy = 0.00129425 pJ; }";
        DesignResult pair = Workspace.verified(design(
                "kernel k(in x: u4, out y: u4) { y = ~x; }",
                wires + "gate_node N { port_energy = 0 pJ; } grid 1, 2 of N; links mesh; anchor A;"));
        assertEquals(854.22, Workspace.number(pair, "hop_ns"));
        assertEquals(2 * 0.129425, Workspace.number(pair, "result_pj"));
        // There and back: 428 cycles of wire, a look and 100 of decoding. The gate takes one.
        assertEquals((2 * (428 + 1 + 100) + 1) / 500.0, Workspace.number(pair, "latency_us"));
        DesignResult grown =
                Workspace.verified(design(CHAIN, wires + "anchor A; scatter S { nodes = 9; longest = 4; }"));
        assertEquals(13667.52, Workspace.number(grown, "hop_ns"));
    }

    @Test
    void narrowFieldsGiveAWarning() {
        Outcome outcome = Workspace.run(design(
                CHAIN,
                "gate_node N; grid 1, 8 of N; links mesh; anchor A { node = 0; }"
                        + " wires W { fields = [address = 20, net = 2, gate = 1]; }"));
        assertFalse(outcome.hasErrors());
        assertTrue(outcome.diagnostics().get(0).message().endsWith("enough: `address` needs 21 bits and has 20"));
    }

    @Test
    void bothLayoutsAreDrawnAndTheRunCanBeSteppedThrough() {
        DesignResult result =
                Workspace.verified(design(CHAIN, "anchor A; scatter S { nodes = 12; } optimiser O { rounds = 20; }"));
        List<Sheet> sheets = ((Illustrated) result.details().orElseThrow()).sheets();
        assertEquals(
                List.of("placed", "optimised"),
                sheets.get(0).pictures().stream().map(Picture::id).toList());
        for (Picture picture : sheets.get(0).pictures()) {
            List<String> tips = picture.scene().figures().stream()
                    .map(figure -> figure.tip())
                    .toList();
            assertEquals(12, tips.stream().filter(tip -> tip.contains("node ")).count());
            assertEquals(3, tips.stream().filter(tip -> tip.contains(" to ")).count());
        }
        assertEquals(
                Workspace.metric(result, "cycles"),
                sheets.get(1).record(Cancellation.NEVER).orElseThrow().cycles());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "no gate can do `add` # (in x: u4, out y: u4) { y = x ^+ x; }",
                "no gate can do `gt` # (in x: u4, out y: u4) { y = x ^> 0 ? ~x : x; }",
                "cannot hold # (in x: u4, out y: u4) { y = ~u2(^x); }",
                "one width # (in x: u4, out ^y: u2) { y = ~x; }",
                "not on `f32` # (in ^x: f32, out y: f32) { y = x; }",
                "`data_bits` is 4 # (in ^x: u8, out y: u8) { y = ~x; }",
                "nothing drives `y[1]` # (in x: u4, out ^y: u4[2]) { y[0] = ~x; }",
                "gates keep no state # (inout y: u4) { for s in 0..<3 { y = ^~y; } }",
                "data set 1 needs other gates # (in x: u4[2], out y: u4[2])"
                        + " { ^for s in 0..<2 { y[s] = s == 0 ? ~x[s] : x[s]; } }"
            })
    void whatIsNoCircuitIsRefusedAtItsPlace(String message, String kernel) {
        Workspace.assertError(message, design("kernel k" + kernel, GRID));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "the fabric has only 2 # anchor A; scatter S { nodes = 2; }",
                "recruited 1 for 2 gates; raise `levels` #"
                        + " gate_node N; grid 1, 5 of N; links mesh; anchor A { node = 0; levels = 1; }",
                "recruited 0 for 2 gates; no working wire leads to the other 8 #"
                        + " anchor A; scatter S { nodes = 9; } wires W { defects = 1; }",
                "recruited 0 # anchor A; scatter S { longest = 0; }",
                "either a `scatter` part or a `grid` # anchor A;",
                "there is no node 9 # anchor A { node = 9; } scatter S { nodes = 9; }",
                "`shortest` is above # anchor A; scatter S { shortest = 3; }",
                "only one `anchor` # anchor A; anchor B; scatter S;",
                "at most 8 ports # gate_node N; grid 7, 7 of N; links two_hop; anchor A;",
                "no wire joins nodes 0 and 3 #"
                        + " gate_node N; grid 2, 2 of N; links mesh; anchor A; wires W { dead = [0, 3]; }",
                "10^9 cycles # anchor A; scatter S; wires W { bit_delay = 1 s; }"
            })
    void aFabricThatCannotWorkSaysWhy(String message, String members) {
        Diagnostic error = Workspace.error(design(CHAIN, members));
        assertTrue(error.message().contains(message), error::toString);
    }
}
