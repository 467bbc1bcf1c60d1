package dev.weft.riscv.isa;

/** An operand as it is written, and where its bits lie in the instruction word. */
public enum Field {
    XD(false, 0, 7, 5),
    XS1(false, 0, 15, 5),
    XS2(false, 0, 20, 5),
    FD(false, 0, 7, 5),
    FS1(false, 0, 15, 5),
    FS2(false, 0, 20, 5),
    FS3(false, 0, 27, 5),
    /** The register in the parentheses of {@code offset(base)}. */
    BASE(false, 0, 15, 5),
    IMMEDIATE(true, 0, 20, 12),
    STORE_OFFSET(true, 0, 7, 5, 5, 25, 7),
    SHIFT(false, 0, 20, 5),
    UPPER(false, 0, 12, 20),
    BRANCH_TARGET(true, 1, 8, 4, 5, 25, 6, 11, 7, 1, 12, 31, 1),
    JUMP_TARGET(true, 1, 21, 10, 11, 20, 1, 12, 12, 8, 20, 31, 1),
    ROUNDING(false, 0, 12, 3),
    CSR(false, 0, 20, 12),
    CSR_VALUE(false, 0, 15, 5),
    PREDECESSORS(false, 0, 24, 4),
    SUCCESSORS(false, 0, 20, 4);

    private final boolean signed;
    /** Triples, from the value's low end: a run's lowest bit in the value, its lowest bit in the word, its length. */
    private final int[] runs;

    private final int bits;

    Field(boolean signed, int... runs) {
        this.signed = signed;
        this.runs = runs;
        bits = runs[runs.length - 3] + runs[runs.length - 1];
    }

    public int least() {
        return signed ? -(1 << bits - 1) : 0;
    }

    public int most() {
        return (1 << (signed ? bits - 1 : bits)) - (1 << runs[0]);
    }

    /** The bits of the word that stand for a value. */
    public int encode(int value) {
        int word = 0;
        for (int i = 0; i < runs.length; i += 3) {
            word |= (value >> runs[i] & (1 << runs[i + 2]) - 1) << runs[i + 1];
        }
        return word;
    }

    public int decode(int word) {
        int value = 0;
        for (int i = 0; i < runs.length; i += 3) {
            value |= (word >> runs[i + 1] & (1 << runs[i + 2]) - 1) << runs[i];
        }
        return signed ? value << -bits >> -bits : value;
    }
}
