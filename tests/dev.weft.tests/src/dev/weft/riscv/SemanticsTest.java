package dev.weft.riscv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.riscv.asm.Assembler;
import dev.weft.riscv.isa.Category;
import dev.weft.riscv.isa.Fcsr;
import dev.weft.riscv.isa.Instruction;
import dev.weft.riscv.isa.Registers;
import dev.weft.riscv.isa.Semantics;
import dev.weft.riscv.machine.Image;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SemanticsTest {
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private static Instruction instruction(String text) {
        Image image = Assembler.assemble(text, "test.s");
        return image.instruction(image.entry()).orElseThrow();
    }

    private static int bits(String hex) {
        return Integer.parseUnsignedInt(hex, 16);
    }

    /** The divisions are the table of special cases in the ISA manual. */
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            div 7 0 ffffffff
            divu 7 0 ffffffff
            rem fffffff9 0 fffffff9
            remu 7 0 7
            div 80000000 ffffffff 80000000
            rem 80000000 ffffffff 0
            div fffffff9 2 fffffffd
            rem fffffff9 2 ffffffff
            divu fffffff9 2 7ffffffc
            mulh ffffffff ffffffff 0
            mulhsu ffffffff ffffffff ffffffff
            mulhu ffffffff ffffffff fffffffe
            sll 1 21 2
            sra 80000000 1f ffffffff
            sltu 1 ffffffff 1
            slt 1 ffffffff 0
            """)
    void integerCornerCases(String mnemonic, String a, String b, String expected) {
        long outcome = Semantics.execute(instruction(mnemonic + " a0, a1, a2"), 0, bits(a), bits(b), 0, 0);

        assertEquals(bits(expected), Semantics.value(outcome));
        assertEquals(0, Semantics.flags(outcome));
    }

    /** The last column has the flags: 10 invalid, 8 division by zero, 4 overflow, 2 underflow, 1 inexact. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fadd.s f0,f1,f2         | 7f800000 ff800000 0        | 7fc00000 10
            fadd.s f0,f1,f2         | ffc12345 3f800000 0        | 7fc00000 0
            fadd.s f0,f1,f2         | 7f800001 3f800000 0        | 7fc00000 10
            fsub.s f0,f1,f2         | 3f800000 3f800000 0        | 0 0
            fsub.s f0,f1,f2,rdn     | 3f800000 3f800000 0        | 80000000 0
            fadd.s f0,f1,f2,rdn     | 0 0 0                      | 0 0
            fadd.s f0,f1,f2,rup     | 3f800000 1 0               | 3f800001 1
            fadd.s f0,f1,f2,rne     | 3f800000 33800000 0        | 3f800000 1
            fadd.s f0,f1,f2,rmm     | 3f800000 33800000 0        | 3f800001 1
            fmul.s f0,f1,f2         | 7f7fffff 40000000 0        | 7f800000 5
            fmul.s f0,f1,f2,rtz     | 7f7fffff 40000000 0        | 7f7fffff 5
            fmul.s f0,f1,f2,rup     | ff7fffff 40000000 0        | ff7fffff 5
            fmul.s f0,f1,f2         | 1 3f000000 0               | 0 3
            fmul.s f0,f1,f2         | 2 3f000000 0               | 1 0
            fmul.s f0,f1,f2         | 7fffff 3f800001 0          | 800000 1
            fmul.s f0,f1,f2         | 800000 3f7fffff 0          | 800000 3
            fdiv.s f0,f1,f2         | bf800000 0 0               | ff800000 8
            fdiv.s f0,f1,f2         | 7f800000 0 0               | 7f800000 0
            fdiv.s f0,f1,f2         | 0 0 0                      | 7fc00000 10
            fsqrt.s f0,f1           | bf800000 0 0               | 7fc00000 10
            fsqrt.s f0,f1           | 80000000 0 0               | 80000000 0
            fsqrt.s f0,f1,rup       | 40000000 0 0               | 3fb504f4 1
            fmadd.s f0,f1,f2,f3     | 0 7f800000 7fc00000        | 7fc00000 10
            fmsub.s f0,f1,f2,f3     | 3f800001 3f800001 3f800002 | 28800000 0
            fnmsub.s f0,f1,f2,f3    | 40000000 40400000 3f800000 | c0a00000 0
            fnmadd.s f0,f1,f2,f3    | 40000000 40400000 3f800000 | c0e00000 0
            fmin.s f0,f1,f2         | 0 80000000 0               | 80000000 0
            fmax.s f0,f1,f2         | 80000000 0 0               | 0 0
            fmin.s f0,f1,f2         | 7f800001 40000000 0        | 40000000 10
            fmax.s f0,f1,f2         | ffc00001 7fc00002 0        | 7fc00000 0
            fneg.s f0,f1            | 7f800001 7f800001 0        | ff800001 0
            feq.s a0,f1,f2          | 7fc00000 7fc00000 0        | 0 0
            fle.s a0,f1,f2          | 7fc00000 0 0               | 0 10
            fle.s a0,f1,f2          | 0 80000000 0               | 1 0
            fcvt.w.s a0,f1          | ffc00000 0 0               | 7fffffff 10
            fcvt.w.s a0,f1          | cf000000 0 0               | 80000000 0
            fcvt.w.s a0,f1          | 4f000000 0 0               | 7fffffff 10
            fcvt.w.s a0,f1          | 40200000 0 0               | 2 1
            fcvt.w.s a0,f1,rmm      | c0200000 0 0               | fffffffd 1
            fcvt.wu.s a0,f1,rtz     | bf000000 0 0               | 0 1
            fcvt.wu.s a0,f1,rdn     | bf000000 0 0               | 0 10
            fcvt.s.wu f0,a1,rtz     | ffffffff 0 0               | 4f7fffff 1
            fcvt.s.w f0,a1          | ffffffff 0 0               | bf800000 0
            fclass.s a0,f1          | 80000001 0 0               | 4 0
            fclass.s a0,f1          | 7f800001 0 0               | 100 0
            """)
    void floatingCornerCases(String text, String operands, String expected) {
        String[] given = operands.split(" ");
        long outcome = Semantics.execute(instruction(text), 0, bits(given[0]), bits(given[1]), bits(given[2]), 0);

        assertEquals(expected, String.format("%x %x", Semantics.value(outcome), Semantics.flags(outcome)));
    }

    @Test
    void everyModeRoundsTheExactResultOnce() {
        Instruction fused = instruction("fmadd.s f0, f1, f2, f3");
        Instruction divide = instruction("fdiv.s f0, f1, f2");
        Random random = new Random(1);
        for (int trial = 0; trial < 800; trial++) {
            int a = sparse(random);
            int b = sparse(random);
            int c = sparse(random);
            int mode = trial % 5;
            BigDecimal sum = exact(a).multiply(exact(b)).add(exact(c));
            assertRounded(sum, mode, Semantics.execute(fused, 0, a, b, c, mode));
            BigDecimal quotient = exact(a).divide(exact(b), new MathContext(150));
            assertRounded(quotient, mode, Semantics.execute(divide, 0, a, b, 0, mode));
        }
    }

    /** Few bits make ties and exact results likely. */
    private static int sparse(Random random) {
        return random.nextInt() & random.nextInt() & random.nextInt() & 0x807fffff | 107 + random.nextInt(40) << 23;
    }

    private static BigDecimal exact(int bits) {
        return new BigDecimal(Float.intBitsToFloat(bits));
    }

    private static void assertRounded(BigDecimal exact, int mode, long outcome) {
        BigDecimal size = exact.abs();
        int below = Float.floatToIntBits((float) size.doubleValue());
        below -= exact(below).compareTo(size) > 0 ? 1 : 0;
        boolean isExact = exact(below).compareTo(size) == 0;
        int side = size.multiply(TWO).compareTo(exact(below).add(exact(below + 1)));
        boolean grows =
                switch (mode) {
                    case Fcsr.NEAREST_EVEN -> side > 0 || side == 0 && below % 2 == 1;
                    case Fcsr.NEAREST_AWAY -> side >= 0;
                    case Fcsr.UP -> !isExact && exact.signum() > 0;
                    case Fcsr.DOWN -> !isExact && exact.signum() < 0;
                    default -> false;
                };
        int sign = exact.signum() < 0 || exact.signum() == 0 && mode == Fcsr.DOWN ? Integer.MIN_VALUE : 0;
        assertEquals(sign | below + (grows ? 1 : 0), Semantics.value(outcome), () -> exact + " in mode " + mode);
        assertEquals(isExact ? 0 : Fcsr.INEXACT, Semantics.flags(outcome));
    }

    @Test
    void anInstructionTellsWhatItReadsAndWrites() {
        Instruction store = instruction("fsw f3, -8(x5)");

        assertEquals(List.of(5, Registers.F0 + 3), store.reads());
        assertFalse(store.writes());
        assertEquals(Category.STORE, store.category());
        assertEquals(-8, store.immediate());
        assertEquals(List.of(7), instruction("add x1, x0, x7").reads());
    }
}
