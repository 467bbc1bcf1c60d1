package dev.weft.report.scene;

/** How a line is drawn. Its ends are cut square, and its corners are round. */
public record Pen(Rgb colour, double width, boolean dashed) {
    /** Draws nothing. */
    public static final Pen NONE = new Pen(Palette.PAPER, 0);

    /** The length of a dash, and of the gap after it. */
    public static final int DASH = 4;

    public Pen(Rgb colour, double width) {
        this(colour, width, false);
    }

    public Pen withDashes(boolean wanted) {
        return new Pen(colour, width, wanted);
    }
}
