package dev.weft.engine;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.output;
import static dev.weft.Workspace.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelDataTest {
    private static final String KERNELS = """
            kernel add(n = 3, in a: i16[n], in b: i16[n], out y: i32[n]) { for i in 0..<n { y[i] = a[i] + b[i]; } }
            kernel ramp(n = 3, out r: i16[n]) { for i in 0..<n { r[i] = i + 1; } }
            kernel pair(n = 3, out up: i16[n], out down: i16[n]) { for i in 0..<n { up[i] = i; down[i] = -10 * i; } }
            kernel square(in a: i16[3], out s: i16[3]) { for i in 0..<3 { s[i] = a[i] * a[i]; } }
            kernel spread(in seed: u8, out s: i16[3]) { for i in 0..<3 { s[i] = 100 / seed; } }
            """;

    @TempDir
    Path folder;

    private static String design(String members) {
        return KERNELS + "design Main(n = 3, source = ramp) {\nrun add(n) on Mesh;\n" + members + "\n}";
    }

    private Outcome withFile(String members, String name, String numbers) throws IOException {
        Path model = Files.writeString(folder.resolve("main.weft"), design(members));
        Path file = Files.writeString(folder.resolve("given.csv"), numbers);
        Outcome outcome = Workspace.run(new Request(Request.Stage.RUN, List.of(model)).withData(Map.of(name, file)));
        assertEquals(List.of(), outcome.diagnostics());
        return outcome;
    }

    @Test
    void aKernelMakesDataFromOtherData() {
        assertEquals("2 6 12", output(verified(design("data b = square; data a = source(n);")), "y"));
        assertEquals("0 -9 -18", output(verified(design("const p = pair(n); data a = p.up; data b = p.down;")), "y"));
        assertEquals(
                "6 7 8",
                output(verified(design("data a = n > 2 ? ramp : fill(0); data b = n > 3 ? ramp(9) : fill(5);")), "y"));
    }

    @Test
    void aFileReplacesDataBeforeOtherDataIsMadeFromIt() throws IOException {
        Outcome outcome = withFile("data a = ramp; data b = square; expect given(a) && !given(b);", "a", "5 6 7");
        assertEquals("30 42 56", output(outcome.results().get(0), "y"));
    }

    @Test
    void dataMayBeForOtherKernelsAndClaimsAlone() throws IOException {
        String members =
                "data a = spread; data seed = 10; data b = ramp; data truth = pair.down; metric t = sum(truth);";
        DesignResult result = verified(design(members + "expect !given(seed);"));
        assertEquals("11 12 13", output(result, "y"));
        assertEquals(-30, metric(result, "t"));
        assertEquals("51 52 53", output(withFile(members, "seed", "2").results().get(0), "y"));
        assertEquals(
                "2 4 6",
                output(verified(design("data a = n > 3 ? spread : ramp; data seed = 1; data b = ramp;")), "y"));
    }

    @Test
    void aKernelRunsOnlyWhereItsDataIsNeeded() throws IOException {
        String members = "data a = spread; data seed = 0; data b = ramp;";
        assertTrue(Workspace.error(design(members)).message().contains("division by zero"));
        assertFalse(Workspace.check(design(members)).hasErrors());
        assertEquals("2 3 4", output(withFile(members, "a", "1 1 1").results().get(0), "y"));
    }

    @Test
    void aRequirementOnDataIsTestedBeforeAnythingIsMadeFromIt() {
        assertError("no zero", design("data a = spread; data seed = 0; ^require seed != 0 \"no zero\";"));
        assertError("is required", design("^require len(b) > 3;"));
        assertError("is required", design("data a = ramp; ^require max(square.s) < 9;"));
        assertEquals(
                "2 4 6", output(verified(design("data a = ramp; data b = ramp; require max(square.s) == 9;")), "y"));
    }

    @Test
    void faultsAreLocated() {
        assertError("`a` is `i16[3]`, but `ramp` gives `r: i16[4]`", design("data a = ^ramp(4);"));
        assertError("`pair` has no output `upp`", design("data a = pair.^upp;"));
        assertError("`pair` has 2 outputs", design("data a = ^pair;"));
        assertError("`a` is made from itself", design("data a = ^square;"));
        assertError("add `data seed = ...;`", design("data a = ^spread;"));
        assertError("no data `aa`", design("if given(^aa) { }"));
        assertError("the kernel has no input `c`", design("data ^c = ramp;"));
        assertError(
                "needed before the run", design("data a = ^back;") + "kernel back(in y: i32[3], out z: i16[3]) { }");
    }
}
