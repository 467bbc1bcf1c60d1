package dev.weft.engine.placement;

/**
 * What analysis alone says of some pins. Only a search can tell whether pins that it allows do map.
 *
 * @param reason a clause for the user; empty if all is fine
 */
public record Advice(Kind kind, String reason) {
    public static final Advice FINE = new Advice(Kind.FINE, "");

    /** From the best to the worst. */
    public enum Kind {
        /** Nothing speaks against them. */
        FINE,
        /** They make the design slower. */
        COSTLY,
        /** No mapping obeys them. */
        ILLEGAL
    }

    public boolean isLegal() {
        return kind != Kind.ILLEGAL;
    }
}
