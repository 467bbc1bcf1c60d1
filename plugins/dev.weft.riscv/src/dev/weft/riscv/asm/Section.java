package dev.weft.riscv.asm;

import java.util.Arrays;

/** The bytes of one section. Zeros at its end take no room. */
final class Section {
    /** In the order in which they are laid out. */
    enum Kind {
        CODE,
        CONSTANTS,
        DATA,
        /** Notes and debugging information, which are skipped. */
        UNLOADED
    }

    private static final int USUAL_ALIGNMENT = 16;

    private final Kind kind;
    private final int base;
    private byte[] bytes = new byte[0];
    private int filled;
    private int size;
    private int alignment = USUAL_ALIGNMENT;

    Section(Kind kind, int base) {
        this.kind = kind;
        this.base = base;
    }

    Kind kind() {
        return kind;
    }

    int base() {
        return base;
    }

    int size() {
        return size;
    }

    int alignment() {
        return alignment;
    }

    /** How many bytes lie before the next multiple of a power of two, to which the section is then aligned too. */
    int gapTo(int multiple) {
        alignment = Math.max(alignment, multiple);
        return -size & multiple - 1;
    }

    /** Appends copies of the low bytes of a value. */
    void fill(int copies, int width, long value) {
        int end = size + copies * width;
        if (value != 0) {
            if (end > bytes.length) {
                bytes = Arrays.copyOf(bytes, end + end / 4);
            }
            for (int at = size; at < end; at++) {
                bytes[at] = (byte) (value >> Byte.SIZE * ((at - size) % width));
            }
            filled = end;
        }
        size = end;
    }

    /** How many bytes there are before the zeros at its end. */
    int filled() {
        return filled;
    }

    void copyTo(byte[] target, int offset) {
        if (filled > 0) {
            System.arraycopy(bytes, 0, target, offset, filled);
        }
    }
}
