package dev.weft.family.dataflow.irregular.circuit;

import java.util.Locale;

/** What a node can compute, on all bits of a value at once. */
public enum GateKind {
    AND,
    OR,
    NOT,
    XOR,
    NAND;

    /** The bits above the data's width mean nothing. */
    public long apply(long first, long second) {
        return switch (this) {
            case AND -> first & second;
            case OR -> first | second;
            case NOT -> ~first;
            case XOR -> first ^ second;
            case NAND -> ~(first & second);
        };
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
