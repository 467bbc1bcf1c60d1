package dev.weft.riscv.isa;

import java.util.List;

/** The floating-point control and status register: its flags, its rounding modes and its three names. */
public final class Fcsr {
    public static final int INEXACT = 1;
    public static final int UNDERFLOW = 2;
    public static final int OVERFLOW = 4;
    public static final int DIVIDE_BY_ZERO = 8;
    public static final int INVALID = 16;

    public static final int NEAREST_EVEN = 0;
    public static final int TOWARD_ZERO = 1;
    public static final int DOWN = 2;
    public static final int UP = 3;
    public static final int NEAREST_AWAY = 4;
    /** In an instruction: round as the register says. */
    public static final int DYNAMIC = 7;

    /** By their encoding. The reserved ones have no name. */
    public static final List<String> MODES = List.of("rne", "rtz", "rdn", "rup", "rmm", "", "", "dyn");
    /** By their number as control registers. */
    public static final List<String> VIEWS = List.of("", "fflags", "frm", "fcsr");

    private static final int FLAG_BITS = 5;
    private static final int[] MASKS = {0, 0x1f, 0xe0, 0xff};

    private Fcsr() {}

    public static boolean isView(int csr) {
        return csr > 0 && csr < VIEWS.size();
    }

    /** The rounding mode that the register holds, which may be a reserved one. */
    public static int mode(int fcsr) {
        return fcsr >> FLAG_BITS;
    }

    public static int read(int fcsr, int view) {
        return (fcsr & MASKS[view]) >> Integer.numberOfTrailingZeros(MASKS[view]);
    }

    /** The register after a value has been written to one of its views. */
    public static int written(int fcsr, int view, int value) {
        return fcsr & ~MASKS[view] | value << Integer.numberOfTrailingZeros(MASKS[view]) & MASKS[view];
    }
}
