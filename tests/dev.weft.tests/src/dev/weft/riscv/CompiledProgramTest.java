package dev.weft.riscv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.model.source.ModelException;
import dev.weft.riscv.asm.Assembler;
import dev.weft.riscv.elf.ElfReader;
import dev.weft.riscv.machine.Hart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** C programs, with the same source run natively as their reference. */
class CompiledProgramTest {
    private static final Path SOURCE = Toolchain.sample("mixed.c");

    @TempDir
    static Path folder;

    private static String expected;
    private static byte[] executable;

    @BeforeAll
    static void build() {
        Path program = folder.resolve("native");
        Toolchain.run(program, "clang -ffp-contract=off -fno-math-errno -o", program.toString(), SOURCE.toString());
        expected = Toolchain.run(program, "", program.toString());
        assertEquals(5, expected.lines().count());
        executable = Toolchain.build(SOURCE, folder.resolve("a.elf"), "-O2 -ffp-contract=off -fno-math-errno");
    }

    @Test
    void anExecutablePrintsWhatTheNativeOneDoes() {
        assertEquals(
                expected,
                Toolchain.finished(ElfReader.read(executable, "a.elf")).output());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-O0", "-O2 -g", "-Os -mcmodel=medany -fdata-sections -ffunction-sections"})
    void soDoesTheCompilersAssembly(String flags) throws IOException {
        Path assembly = folder.resolve("a.s");
        Toolchain.build(SOURCE, assembly, "-S -ffp-contract=off -fno-math-errno " + flags);

        assertEquals(
                expected,
                Toolchain.finished(Assembler.assemble(Files.readString(assembly), "a.s"))
                        .output());
    }

    private static String refusal(byte[] contents) {
        return assertThrows(ModelException.class, () -> ElfReader.read(contents, "a.elf"))
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -march=rv32imfc                              | has compressed instructions
            -march=rv32imfd -mabi=ilp32d                 | double-precision
            --target=riscv64 -march=rv64imf -mabi=lp64f  | not for 32-bit
            -c                                           | an object file
            -Wl,-e,0x40                                  | entry point 0x00000040 is outside the code
            """)
    void anUnfitFileIsRefused(String flags, String message) throws IOException {
        Path source = Files.writeString(folder.resolve("tiny.s"), ".globl _start\n_start: ret\n");
        String refusal = refusal(Toolchain.build(source, folder.resolve("unfit"), flags));

        assertTrue(refusal.startsWith("a.elf:1:1: ") && refusal.contains(message), refusal);
    }

    @Test
    void aFileForAnotherMachineIsRefused() throws IOException {
        assertTrue(refusal(Files.readAllBytes(folder.resolve("native"))).contains(", not RISC-V"));
    }

    @Test
    void aFileThatIsCutOffAnywhereIsRefused() {
        for (int length = 4; length < executable.length; length += 7) {
            assertTrue(refusal(Arrays.copyOf(executable, length)).contains("cut off: it has " + length + " bytes"));
        }
    }

    @Test
    void aDamagedFileGivesNothingButErrors() {
        Random random = new Random(1);
        int faults = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] damaged = executable.clone();
            for (int i = 0; i < 4; i++) {
                // The tables are at both ends.
                damaged[Math.floorMod(random.nextInt(900) - 700, damaged.length)] = (byte) random.nextInt();
            }
            try {
                new Hart(ElfReader.read(damaged, "a.elf")).run(200, false);
            } catch (ModelException e) {
                faults++;
            }
        }
        assertTrue(faults > 30);
    }
}
