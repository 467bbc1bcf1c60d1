package dev.weft.riscv.machine;

import dev.weft.model.source.ModelException;
import dev.weft.riscv.isa.Instruction;
import java.util.Optional;

/** Explains why there is no instruction at an address. */
public final class Fetches {
    private static final int OPCODE_BITS = 0x7f;
    private static final int ATOMIC = 0x2f;
    /** The two low bits of every instruction that is not compressed. */
    private static final int FULL_LENGTH = 3;

    private Fetches() {}

    /** The second address is that of the instruction that led to the first. */
    public static ModelException fault(Image image, int address, int from) {
        Optional<Integer> word = image.word(address);
        if (word.isPresent()) {
            return image.fault(address, "is illegal: " + Image.hex(word.get()) + " " + reason(word.get()));
        }
        if (address == from + Instruction.BYTES) {
            return image.fault(from, "is the last of the code; end the program with `ret` or the system call `exit`");
        }
        return image.fault(
                from,
                "jumps to " + image.describe(address)
                        + (address % Instruction.BYTES == 0 ? ", outside the code" : ", which is not a multiple of 4"));
    }

    private static String reason(int word) {
        if ((word & FULL_LENGTH) != FULL_LENGTH && (short) word != 0) {
            return "is data or a compressed instruction, which RV32IMF lacks";
        }
        return (word & OPCODE_BITS) == ATOMIC ? "is an atomic instruction, which RV32IMF lacks" : "is not in RV32IMF";
    }
}
