package dev.weft.riscv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.ModelException;
import dev.weft.riscv.asm.Assembler;
import dev.weft.riscv.elf.ElfReader;
import dev.weft.riscv.isa.Field;
import dev.weft.riscv.isa.Instruction;
import dev.weft.riscv.isa.Operation;
import dev.weft.riscv.machine.Image;
import dev.weft.riscv.machine.Memory;
import dev.weft.riscv.machine.Segment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssemblerTest {
    @TempDir
    Path folder;

    private Image linked(Path source, int dataStart) {
        String places = "-Wl,-Ttext=0x10000,-Tdata=0x" + Integer.toHexString(dataStart) + ",--no-rosegment,-N";
        return ElfReader.read(Toolchain.build(source, folder.resolve("a.elf"), places), "a.elf");
    }

    private static void assertSameBytes(Image expected, Image actual) {
        Memory theirs = expected.newMemory();
        Memory ours = actual.newMemory();
        for (Segment segment : actual.segments()) {
            for (int at = segment.address(); at < segment.address() + segment.size(); at++) {
                int word = at & -4;
                assertEquals(theirs.load(at, 1), ours.load(at, 1), () -> actual.place(word) + " " + Image.hex(word));
            }
        }
    }

    @Test
    void clangAndTheAssemblerBothUndoTheDisassembler() throws IOException {
        Random random = new Random(1);
        List<Instruction> instructions = new ArrayList<>();
        for (Operation operation : Operation.values()) {
            for (int i = 0; i < 12; i++) {
                int word = operation.pattern();
                for (Field field : operation.format().fields()) {
                    // clang cannot write an empty set of accesses.
                    word |= field.encode(random.nextInt() | (operation == Operation.FENCE ? 1 : 0));
                }
                Instruction.decode(word).ifPresent(instructions::add);
            }
        }
        String text = instructions.stream()
                .map(Instruction::toString)
                .collect(Collectors.joining("\n", ".globl _start\n_start:\n", "\n"));
        // clang takes a target's distance as a plain number.
        Image theirs = linked(Files.writeString(folder.resolve("all.s"), text.replace(", .", ", ")), 0x40000);

        assertEquals(
                List.of(Operation.values()),
                instructions.stream().map(Instruction::operation).distinct().toList());
        for (int i = 0; i < instructions.size(); i++) {
            assertEquals(Optional.of(instructions.get(i)), theirs.instruction(theirs.entry() + 4 * i));
        }
        assertSameBytes(theirs, Assembler.assemble(text, "all.s"));
    }

    @Test
    void pseudoInstructionsAndDirectivesGiveClangsBytes() throws IOException {
        Path source = Toolchain.sample("forms.s");
        Image ours = Assembler.assemble(Files.readString(source), "forms.s");
        Image theirs = linked(source, ours.symbol("first").orElseThrow().address());

        assertSameBytes(theirs, ours);
        for (String name : List.of("code_end", "data_end")) {
            assertEquals(
                    theirs.symbols().get(name).address(),
                    ours.symbols().get(name).address());
        }
    }

    @Test
    void aSymbolMayDecideASizeBeforeItIsDefined() {
        Image image = Assembler.assemble("""
                main: li a0, end - start; ret
                .data
                start: .zero BYTES
                end:
                .equ BYTES, 70000
                """, "a.s");

        assertEquals(OptionalInt.of(70_000), Toolchain.finished(image).exitStatus());
    }

    /** The error is at the {@code ^}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '¬', textBlock = """
            ^adi a0, a0, 1                  | did you mean `add
            ^fld f0, 0(a0)                  | is no RV32IMF instruction
            addi a0, a0, ^2048              | from -2048 to 2047, but is 2048
            slli a0, a0, ^32                | from 0 to 31
            add a0, ^f1, a2                 | expected an integer register, but found `f1`
            fadd.s f0, f1, ^a2              | a floating-point register
            fadd.s f0, f1, f2, ^up          | a rounding mode
            add a0, ^a1                     | expected `,` after `a1`
            lw a0, 4(^q0)                   | an integer register
            lw a0, ^a1                      | found the register `a1`
            ^mv a0                          | takes 2 operands
            ecall ^a0                       | the end of the statement
            li a0, ^0x100000000             | to 4294967295
            li a0, ^99999999999999999999    | up to 64 bits
            li a0, 1 ^/ 0                   | division by zero
            loop: j ^lopp                   | did you mean `loop`
            1: j ^1f                        | no label `1` below
            a: nop; ^a: nop                 | already defined
            beqz a0, ^far; .zero 5000; far: | branch around a `j`
            .data; ^nop                     | put `.text` before it
            .byte 1; ^nop                   | not aligned
            .byte ^256                      | from -128 to 255
            .zero ^-1                       | the size must be
            .zero 1 << 26; ^.zero 1         | past 64 MiB
            .balign ^3                      | a power of two
            .float ^.                       | a decimal number
            ^.macro m                       | no directive `.macro`
            .ascii ^"open                   | does not end
            nop ^/* open                    | does not end
            ^.rept 2; nop                   | has no `.endr`
            ^.rept 1 << 30; .endr           | too long
            ^.data; .word 1                 | no instructions
            ^nop; .set a, a + 1             | do not settle
            """)
    void anErrorIsLocated(String marked, String message) {
        Diagnostic error = assertThrows(ModelException.class, () -> Assembler.assemble(marked.replace("^", ""), "a.s"))
                .diagnostics()
                .get(0);

        assertTrue(error.message().contains(message), error::toString);
        assertEquals("a.s:1:" + (marked.indexOf('^') + 1), error.location().toString());
    }

    @Test
    void damagedTextGivesNothingButErrors() throws IOException {
        List<String> lines = Files.readAllLines(Toolchain.sample("forms.s"));
        String strays = "(),:.%'\"\\-0 ";
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            StringBuilder line = new StringBuilder(lines.get(random.nextInt(lines.size())) + " ");
            line.setCharAt(random.nextInt(line.length()), strays.charAt(random.nextInt(strays.length())));
            line.setLength(Math.min(line.length(), 1 + random.nextInt(2 * line.length())));
            try {
                Assembler.assemble("nop\n" + line, "a.s");
            } catch (ModelException e) {
                refused++;
            }
        }
        assertTrue(refused > 200);
        assertThrows(ModelException.class, () -> Assembler.assemble("li a0, " + "(".repeat(100_000), "a.s"));
    }
}
