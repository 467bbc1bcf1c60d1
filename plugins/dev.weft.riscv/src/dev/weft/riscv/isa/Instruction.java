package dev.weft.riscv.isa;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A decoded instruction. Registers are numbered as in {@link Registers}. One that the instruction lacks is 0, which
 * reads as zero and drops what is written, so no user needs a special case.
 *
 * @param rs2 for a store, the value; {@code rs1} is the base
 * @param immediate extended by its sign, and shifted for {@code lui} and {@code auipc}; relative to the instruction
 *     for a branch or {@code jal}; the register's number for a {@code csr} operation
 * @param rounding one of {@link Fcsr}'s modes; 0 if it does not round
 */
public record Instruction(
        int word, Operation operation, int rd, int rs1, int rs2, int rs3, int immediate, int rounding) {
    public static final int BYTES = 4;

    private static final int UPPER_SHIFT = 12;

    /** Empty if the word is no legal RV32IMF instruction. */
    public static Optional<Instruction> decode(int word) {
        return Operation.of(word)
                .map(operation -> withOperands(word, operation))
                .filter(decoded -> !Fcsr.MODES.get(decoded.rounding).isEmpty());
    }

    private static Instruction withOperands(int word, Operation operation) {
        int rd = 0;
        int rs1 = 0;
        int rs2 = 0;
        int rs3 = 0;
        int immediate = 0;
        int rounding = 0;
        for (Field field : operation.format().fields()) {
            int value = field.decode(word);
            switch (field) {
                case XD -> rd = value;
                case FD -> rd = Registers.F0 + value;
                case XS1, BASE -> rs1 = value;
                case FS1 -> rs1 = Registers.F0 + value;
                case XS2 -> rs2 = value;
                case FS2 -> rs2 = Registers.F0 + value;
                case FS3 -> rs3 = Registers.F0 + value;
                case UPPER -> immediate = value << UPPER_SHIFT;
                case IMMEDIATE, STORE_OFFSET, SHIFT, BRANCH_TARGET, JUMP_TARGET, CSR -> immediate = value;
                case ROUNDING -> rounding = value;
                case CSR_VALUE, PREDECESSORS, SUCCESSORS -> {
                    // The few who need these read them from the word.
                }
            }
        }
        return new Instruction(word, operation, rd, rs1, rs2, rs3, immediate, rounding);
    }

    public Category category() {
        return operation.category();
    }

    /** The registers that it reads, in order and with repeats, without x0. Those of a system call are not listed. */
    public List<Integer> reads() {
        return Stream.of(rs1, rs2, rs3).filter(register -> register != 0).toList();
    }

    /** Whether it writes {@link #rd}. */
    public boolean writes() {
        return rd != 0;
    }

    /** Whether it is a branch, or a plain jump, to itself or before: what closes a loop. Calls and returns are not. */
    public boolean isBackward() {
        return immediate <= 0 && (category() == Category.BRANCH || operation == Operation.JAL && rd == 0);
    }

    /** As the assembler reads it, with a target relative to the instruction: {@code bne a0, a1, .-16}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(operation.mnemonic());
        String separator = " ";
        for (Field field : operation.format().fields()) {
            int value = field.decode(word);
            if (field == Field.BASE) {
                text.append('(').append(Registers.name(value)).append(')');
            } else if (field != Field.ROUNDING || value != Fcsr.DYNAMIC) {
                text.append(separator).append(operand(field, value));
            }
            separator = ", ";
        }
        return text.toString();
    }

    private static String operand(Field field, int value) {
        return switch (field) {
            case XD, XS1, XS2, BASE -> Registers.name(value);
            case FD, FS1, FS2, FS3 -> Registers.name(Registers.F0 + value);
            case IMMEDIATE, STORE_OFFSET, SHIFT, CSR_VALUE -> Integer.toString(value);
            case UPPER -> "0x" + Integer.toHexString(value);
            case BRANCH_TARGET, JUMP_TARGET -> (value < 0 ? "." : ".+") + value;
            case ROUNDING -> Fcsr.MODES.get(value);
            case CSR -> Fcsr.isView(value) ? Fcsr.VIEWS.get(value) : "0x" + Integer.toHexString(value);
            case PREDECESSORS, SUCCESSORS -> accesses(value);
        };
    }

    /** A set of a fence's accesses, such as {@code rw}. */
    public static String accesses(int set) {
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < "iorw".length(); i++) {
            if ((set << i & 8) != 0) {
                letters.append("iorw".charAt(i));
            }
        }
        return set == 0 ? "0" : letters.toString();
    }
}
