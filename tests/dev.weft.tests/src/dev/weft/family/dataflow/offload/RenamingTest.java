package dev.weft.family.dataflow.offload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.dataflow.offload.graph.Inductions;
import dev.weft.family.dataflow.offload.graph.Input;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Renamer;
import dev.weft.riscv.isa.Registers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenamingTest {
    private static final String PREDICATED = "add x5, x1, x2; beqz x5, skip; addi x5, x5, 1; skip: add x6, x5, x5";

    @Test
    void aSkippedInstructionHasAHiddenInput() {
        LoopGraph graph = Programs.graph(PREDICATED, Renamer.Options.PLAIN);
        assertEquals(
                List.of("1>2 FIRST", "1>3 FIRST", "1>3 HIDDEN", "3>4 FIRST", "3>4 SECOND"),
                graph.nodes().stream()
                        .flatMap(node -> node.inputs().stream()
                                .filter(Input::isData)
                                .map(input -> input.producer() + 1 + ">" + (node.index() + 1) + " " + input.role()))
                        .toList());
        assertEquals(Map.of(5, 2, 6, 3), graph.liveOuts());
    }

    @ParameterizedTest
    @CsvSource({"3,12", "-2,0"})
    void aDisabledPePassesItsHiddenInputOn(int second, int expected) {
        DesignResult result = Programs.run(
                Programs.EAGER,
                "",
                "mv s0, ra; li x1, 2; li x2, " + second + ";" + Programs.counted(20, "li x6, 99;" + PREDICATED)
                        + "; mv a0, x6; mv ra, s0");
        assertTrue(Workspace.metric(result, "offloaded_iterations") > 0);
        assertEquals(expected, Workspace.metric(result, "exit_status"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sw t0, 4(a0); sw t1, 8(a0); lw t2, 4(a0) | true",
                "sw t0, 4(a0); lb t2, 4(a0) | true",
                "sb t0, 4(a0); lw t2, 4(a0) | false",
                "sw t0, 4(a0); sb t1, 7(a0); lw t2, 4(a0) | false",
                "sw t0, 4(a0); sw t1, 8(a1); lw t2, 4(a0) | false",
                "sw t0, 4(a0); addi a0, a0, 4; lw t2, 4(a0) | false",
                "beqz t1, on; sw t0, 4(a0); on: lw t2, 4(a0) | false"
            })
    void aLoadIsForwardedOnlyWhereItsDataIsCertain(String code, boolean isForwarded) {
        LoopGraph graph = Programs.graph(code, new Renamer.Options(true, 0));
        assertEquals(isForwarded, graph.node(graph.size() - 1).isForwarded());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "addi t0, a0, 4; add t0, t0, a1; mv a0, t0 | ",
                "beqz a1, on; lw t0, 0(a1); sw t0, 4(a1); on: nop | ",
                "beqz a1, on; lw t0, 0(a1); on: sw t0, 4(a1) | t0",
                "beqz a1, on; addi a0, a0, 1; on: nop | a0",
                "sub a0, a1, a0 | a0",
                "addi a1, a1, 1; add a0, a0, a1 | a0"
            })
    void onlyARealRecurrenceOrdersIterations(String code, String register) {
        assertEquals(
                Optional.ofNullable(register),
                new Inductions(Programs.graph(code, Renamer.Options.PLAIN))
                        .recurrence()
                        .map(Registers::name));
    }
}
