package dev.weft.riscv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.riscv.design.Executable;
import dev.weft.riscv.machine.Hart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The binding to designs, through a family that only interprets. */
class ExecutableTest {
    private static final Flow FLOW =
            new Flow(new WeftLanguage(), new Extensions(List.of(new Interpreting()), List.of(), List.of(), List.of()));
    private static final String SCALE = """
            architecture Host is interpreting {}
            kernel scale(n = 3, in k: i16, in x: i8[n], out y: i64[n], inout f: f32) {
              for i in 0..<n { y[i] = i64(k) * x[i] << 20; }
              f += 0.5;
            }
            design Main(code = %s) {
              run scale(n = 4) on Host;
              data k = -300; data x = [1, -2, 3, 127]; data f = 2.0;
              program = code;
            }
            """;
    private static final String SCALE_IN_C = """
            int n; short k; signed char x[8]; long long y[8] = {7}; float f;
            int main(void) { for (int i = 0; i < n; i++) y[i] += k * x[i] * 1048576LL; f += 0.5f; return 0; }
            """;
    private static final String SCALE_IN_ASSEMBLY = """
                lh a0, k; la a1, x; la a2, y; addi a3, a1, n; li a4, 1 << 20
            1:  lb t0, (a1); mul t0, t0, a0
                mul t1, t0, a4; sw t1, 0(a2); mulh t1, t0, a4; sw t1, 4(a2)
                addi a1, a1, 1; addi a2, a2, 8; bne a1, a3, 1b
                flw f0, f, t0; flw f1, half, t0; fadd.s f0, f0, f1; fsw f0, f, t0
                ret
                .section .rodata
            half: .float 0.5
            """;

    @TempDir
    Path folder;

    private static final class Interpreting implements Family {
        @Override
        public String name() {
            return "interpreting";
        }

        @Override
        public Vocabulary vocabulary() {
            return new Vocabulary(
                    PartKind.of("architecture", "A host."),
                    PartKind.of("design", "A run.", Executable.PROGRAM, Executable.MAX_INSTRUCTIONS),
                    List.of(),
                    List.of(),
                    List.of(Executable.EXIT_STATUS),
                    List.of(new Vocabulary.Word("none", "Nothing is mapped.")));
        }

        @Override
        public void validate(Component architecture) {
            // It has no settings.
        }

        @Override
        public Job prepare(Task task, Diagnostics warnings) {
            Executable executable = Executable.of(task, warnings);
            return (mapper, options, more) -> new Run(executable);
        }
    }

    private record Run(Executable executable) implements Family.Mapped {
        @Override
        public List<String> violations() {
            return List.of();
        }

        @Override
        public void describe(Findings findings) {
            // Nothing is mapped.
        }

        @Override
        public Family.Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
            Hart hart = executable.start(inputs);
            hart.finish(executable.limit(), cancellation);
            return executable.conclude(hart, Optional.empty(), findings);
        }
    }

    private static String inline(String assembly) {
        return "\"\"\"" + assembly + "\"\"\"";
    }

    private Outcome run(String source, Map<String, String> parameters) throws IOException {
        Path file = Files.writeString(folder.resolve("a.weft"), source);
        Outcome outcome = FLOW.run(new Request(Request.Stage.RUN, List.of(file)).withParameters(parameters));
        assertEquals(List.of(), outcome.bugs());
        return outcome;
    }

    private static void assertScaled(Outcome outcome) {
        assertEquals(List.of(), outcome.diagnostics());
        DesignResult result = outcome.results().get(0);
        assertTrue(result.verified());
        assertEquals("-314572800 629145600 -943718400 -39950745600", Workspace.output(result, "y"));
        assertEquals("2.5", Workspace.output(result, "f"));
    }

    private void assertError(String expected, String source) throws IOException {
        Diagnostic error = run(source, Map.of()).diagnostics().get(0);
        assertTrue(error.toString().contains(expected), error::toString);
    }

    @Test
    void textIsGivenTheKernelsDataAndConstants() throws IOException {
        assertScaled(run(SCALE.formatted(inline(SCALE_IN_ASSEMBLY)), Map.of()));
        assertError("the simulation is wrong", SCALE.formatted(inline(SCALE_IN_ASSEMBLY.replace("lb", "lbu"))));
    }

    @Test
    void filesCanBeSwappedAndCountAsTheDesigns() throws IOException {
        Path assembly = Files.writeString(folder.resolve("scale.s"), SCALE_IN_ASSEMBLY);
        Path elf = folder.resolve("scale");
        Toolchain.build(Files.writeString(folder.resolve("scale.c"), SCALE_IN_C), elf, "-O2");
        String source = SCALE.formatted("\"scale.s\"");

        Outcome first = run(source, Map.of());
        Outcome swapped = run(source, Map.of("code", '"' + elf.toString() + '"'));

        assertScaled(first);
        assertScaled(swapped);
        assertTrue(first.files().contains(assembly));
        assertTrue(swapped.files().contains(elf));
        assertError("compile it first", SCALE.formatted("\"scale.c\""));
        assertError("no such file", SCALE.formatted("\"other.s\""));
        assertError(
                "no symbol for the kernel's `z`", SCALE.formatted("\"scale\"").replace("f: f32", "f: f32, out z: u8"));
    }

    @Test
    void errorsInTextAreLocatedInTheDesign() throws IOException {
        assertError(
                "a.weft:6:26: error: `one`", SCALE.formatted(inline("j one")).replace("j one", "j  one"));
        assertError("a.weft:8:3: error: `sw", SCALE.formatted(inline("\r\nnop\r\n  sw a0, (zero)")));
        assertError(
                "`y` has 8 bytes, but the kernel's is `i64[4]` and needs 32",
                SCALE.formatted(inline("ret; .data; y: .zero 8; z: .zero 99")));
        assertError("`y` must be writable data", SCALE.formatted(inline("y: ret")));
    }

    @Test
    void aProgramRunsWithoutAKernel() throws IOException {
        String design = "architecture Host is interpreting {} design Main { run Host; %s }";
        String program = "program = "
                + inline("li a0, 1; la a1, s; li a2, 3; li a7, 64; ecall; ret; .data; s: .ascii \"hi\\n\"\n") + ";";
        DesignResult result = run(design.formatted(program), Map.of()).results().get(0);

        assertTrue(result.verified());
        assertEquals(3, Workspace.metric(result, "exit_status"));
        assertEquals(List.of("output line 1: hi"), result.notes());
        assertError("not ended after 4 instructions", design.formatted(program + "max_instructions = 4;"));
        assertError("needs a RISC-V program", design.formatted(""));
    }
}
