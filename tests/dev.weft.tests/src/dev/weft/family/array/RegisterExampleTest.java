package dev.weft.family.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.allocate.RegisterAllocator;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.model.source.Diagnostic;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example's table against that of Saluja's thesis, where 0 stands for no mapping. */
class RegisterExampleTest {
    private static Outcome run(String work, String files, int own, int shared) {
        return Workspace.run(
                new Request(Request.Stage.RUN, List.of(Workspace.ROOT.resolve("examples/register-files/main.weft")))
                        .withDesign("Main")
                        .withParameters(Map.of("work", work, "files", files, "own", "" + own, "shared", "" + shared)));
    }

    @ParameterizedTest
    @CsvSource({
        "band_lin_eq, 32, 9 5 0, 1", "first_diff, 32, 5 5 0, 1", "first_sum, 32, 5 5 0, 1", "hydro_1d, 52, 7 7 5 0, 1",
        "iccg, 60, 0 9 8 0, 1", "inner_prod, 48, 5 5 4 0, 1", "mat_x_mat, 40, 7 6 0, 16", "tridiag_elim, 48, 6 6 5 0, 1"
    })
    void noIiIsAboveThePublishedOne(String work, int total, String published, int entries) {
        int[] iis =
                Arrays.stream(published.split(" ")).mapToInt(Integer::parseInt).toArray();
        for (int own = 0; own < iis.length; own++) {
            int shared = (total - 16 * own) / 4;
            if (shared == 0) {
                String message = run(work, "Shared", own, 0).diagnostics().stream()
                        .filter(Diagnostic::isError)
                        .findFirst()
                        .orElseThrow()
                        .message();
                assertTrue(message.startsWith("too few non-rotating registers"), message);
            } else if (iis[own] > 0) {
                DesignResult result = run(work, "Shared", own, shared).results().get(0);
                MappedLoop loop = Workspace.loops(result).get(0);
                assertTrue(result.verified());
                assertTrue(loop.ii() <= iis[own], "II " + loop.ii());
                assertEquals(total, Workspace.metric(result, "total_registers"));
                int length = 1
                        + loop.mapping().placements().stream()
                                .mapToInt(Placement::time)
                                .max()
                                .orElseThrow();
                assertEquals(entries * (63L * loop.ii() + length), Workspace.metric(result, "cycles"));
            }
        }
    }

    @Test
    void everyDesignIsVerifiedAndMainMeetsItsExpectation() {
        Outcome outcome = Workspace.run(
                new Request(Request.Stage.RUN, List.of(Workspace.ROOT.resolve("examples/register-files"))));
        assertEquals(List.of(), outcome.diagnostics());
        assertEquals(
                List.of(true, true),
                outcome.results().stream().map(DesignResult::verified).toList());
        assertEquals(
                List.of(DesignResult.Status.HOLDS),
                outcome.results().stream()
                        .flatMap(result -> result.expectations().stream())
                        .map(each -> each.status())
                        .toList());
    }

    /** Whatever two equal halves can hold, a programmable file of their size holds too. */
    @ParameterizedTest
    @ValueSource(strings = {"hydro_1d", "iccg", "tridiag_elim"})
    void aProgrammableFileTakesEveryMappingOfASplitOne(String work) {
        for (int size : List.of(2, 4)) {
            MappedLoop split = Workspace.loops(
                            run(work, "Split", size, 0).results().get(0))
                    .get(0);
            PeType type = split.fabric().pe(0).with(RegisterFile.programmable(size));
            MappingProblem problem =
                    new MappingProblem(split.graph(), split.fabric().withPes(Collections.nCopies(16, type)), List.of());
            LoopMapping mapping = RegisterAllocator.complete(problem, split.mapping())
                    .mapping()
                    .orElseThrow();
            assertEquals(List.of(), MappingChecker.check(problem, mapping));
        }
    }
}
