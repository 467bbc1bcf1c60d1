package dev.weft.formats.c.code;

import dev.weft.kernel.op.Opcode;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** The operators that C and Weft share. */
public enum Operator {
    CHOICE("?", 0, null),
    EITHER("||", 1, Opcode.OR),
    BOTH("&&", 2, Opcode.AND),
    OR("|", 3, Opcode.OR),
    XOR("^", 4, Opcode.XOR),
    AND("&", 5, Opcode.AND),
    EQ("==", 6, Opcode.EQ),
    NE("!=", 6, Opcode.NE),
    LT("<", 7, Opcode.LT),
    LE("<=", 7, Opcode.LE),
    GT(">", 7, Opcode.GT),
    GE(">=", 7, Opcode.GE),
    SHL("<<", 8, Opcode.SHL),
    SHR(">>", 8, Opcode.SHR),
    ADD("+", 9, Opcode.ADD),
    SUB("-", 9, Opcode.SUB),
    MUL("*", 10, Opcode.MUL),
    DIV("/", 10, Opcode.DIV),
    REM("%", 10, Opcode.REM),
    NEGATE("-", 11, Opcode.NEG),
    INVERT("~", 11, Opcode.NOT),
    NOT("!", 11, null),
    CAST("", 12, null);

    private final String symbol;
    private final int precedence;
    private final Opcode opcode;

    Operator(String symbol, int precedence, Opcode opcode) {
        this.symbol = symbol;
        this.precedence = precedence;
        this.opcode = opcode;
    }

    public static Optional<Operator> binary(String symbol) {
        return Arrays.stream(values())
                .filter(operator -> operator.isBinary() && operator.symbol.equals(symbol))
                .findFirst();
    }

    String symbol() {
        return symbol;
    }

    /** Higher binds tighter. */
    public int precedence() {
        return precedence;
    }

    Opcode opcode() {
        return opcode;
    }

    boolean isBinary() {
        return precedence > CHOICE.precedence && precedence < NEGATE.precedence;
    }

    public boolean compares() {
        return opcode != null && opcode.isComparison();
    }

    boolean shifts() {
        return this == SHL || this == SHR;
    }

    boolean isLogical() {
        return this == BOTH || this == EITHER;
    }

    /** Whether the low bits of the result depend only on those of the operands. */
    boolean isModular() {
        return this == ADD || this == SUB || this == MUL || this == NEGATE;
    }

    /** The comparison that says the same of swapped operands. */
    Operator mirrored() {
        return Map.of(LT, GT, GT, LT, LE, GE, GE, LE).getOrDefault(this, this);
    }

    /** The comparison of integers that says the opposite. */
    Operator opposite() {
        return Map.of(LT, GE, GE, LT, LE, GT, GT, LE, EQ, NE, NE, EQ).get(this);
    }
}
