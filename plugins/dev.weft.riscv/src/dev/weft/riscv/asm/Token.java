package dev.weft.riscv.asm;

import dev.weft.model.source.Wording;

/** A word or sign of the source. One that a pseudo-instruction supplies has that instruction's offset and length. */
record Token(Kind kind, String text, int offset, int length) {
    private static final int SHOWN = 40;

    enum Kind {
        NAME,
        NUMBER,
        STRING,
        CHARACTER,
        SIGN
    }

    /** This token in the place of another. */
    Token at(Token place) {
        return new Token(kind, text, place.offset, place.length);
    }

    boolean is(String wanted) {
        return text.equals(wanted);
    }

    String quoted() {
        return Wording.quote(text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text);
    }
}
