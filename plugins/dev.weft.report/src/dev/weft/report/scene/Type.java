package dev.weft.report.scene;

/**
 * How text is set. All text is in a fixed-width face, so that a scene can measure it without a toolkit.
 *
 * @param size the em, in the scene's units
 */
public record Type(double size, Rgb colour, boolean bold) {
    /** The width of a character in ems. The common fixed-width faces are at most a hair wider. */
    public static final double ADVANCE = 0.6;

    /** How far the baseline lies below the middle of a line, in ems. */
    public static final double BASELINE = 0.35;

    private static final int FIRST_WIDE = 0x2E80;
    private static final String ELLIPSIS = "…";

    public Type(double size, Rgb colour) {
        this(size, colour, false);
    }

    public double width(String text) {
        return text.codePoints().map(Type::cells).sum() * ADVANCE * size;
    }

    private static int cells(int character) {
        return character >= FIRST_WIDE ? 2 : 1;
    }

    /** The text, without as much of its middle as it takes to fit. The ends tell names apart best. */
    public String fit(String text, double room) {
        if (width(text) <= room + ADVANCE / 2) {
            return text;
        }
        int[] characters = text.codePoints().toArray();
        for (int kept = Math.min(characters.length - 1, (int) (room / ADVANCE / size)); kept > 0; kept--) {
            int tail = (kept + 1) / 2;
            String cut = new String(characters, 0, kept - tail)
                    + ELLIPSIS
                    + new String(characters, characters.length - tail, tail);
            if (width(cut) <= room + ADVANCE / 2) {
                return cut;
            }
        }
        return ELLIPSIS;
    }
}
