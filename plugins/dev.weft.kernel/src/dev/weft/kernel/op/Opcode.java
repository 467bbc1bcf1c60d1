package dev.weft.kernel.op;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The operations that kernels are lowered to. Signedness and width come from the types, not from the opcode. */
public enum Opcode {
    ADD,
    SUB,
    MUL,
    DIV,
    REM,
    NEG,
    AND,
    OR,
    XOR,
    NOT,
    SHL,
    SHR,
    EQ,
    NE,
    LT,
    LE,
    GT,
    GE,
    MIN,
    MAX,
    ABS,
    SQRT,
    CLZ,
    POPCOUNT,
    SELECT,
    /** Keeps the low bits of an integer. */
    CAST,
    /** Copies its operand, where a value must be carried to a later iteration but no operation makes it. */
    MOV,
    /** Tells the sequencer whether a {@code while} loop goes on. */
    BR,
    LOAD,
    STORE,
    FADD,
    FSUB,
    FMUL,
    FDIV,
    FNEG,
    FEQ,
    FNE,
    FLT,
    FLE,
    FGT,
    FGE,
    FMIN,
    FMAX,
    FABS,
    FSQRT,
    FFLOOR,
    FCEIL,
    FROUND,
    FEXP,
    FLOG,
    FSIN,
    FCOS,
    FCAST,
    ITOF,
    FTOI;

    private static final Set<Opcode> COMMUTATIVE =
            EnumSet.of(ADD, MUL, AND, OR, XOR, EQ, NE, MIN, MAX, FADD, FMUL, FEQ, FNE);

    /** As it is written in {@code ops} and in the names of operations. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isFloat() {
        return compareTo(FADD) >= 0;
    }

    public boolean isMemoryAccess() {
        return this == LOAD || this == STORE;
    }

    public boolean isComparison() {
        return compareTo(EQ) >= 0 && compareTo(GE) <= 0 || compareTo(FEQ) >= 0 && compareTo(FGE) <= 0;
    }

    public boolean isCommutative() {
        return COMMUTATIVE.contains(this);
    }

    /** The floating-point counterpart of an arithmetic operation or a comparison. */
    public Opcode onFloats() {
        return valueOf("F" + name());
    }
}
