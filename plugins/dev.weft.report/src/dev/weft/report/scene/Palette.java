package dev.weft.report.scene;

/** The colours that all pictures share. They are meant for white paper, and differ in lightness as well as in hue. */
public final class Palette {
    public static final Rgb PAPER = new Rgb(0xFFFFFF);
    public static final Rgb INK = new Rgb(0x1F2933);
    public static final Rgb MUTED = new Rgb(0x5F6B7A);
    public static final Rgb OUTLINE = new Rgb(0x9AA5B1);
    public static final Rgb FAINT = new Rgb(0xD9DEE4);
    public static final Rgb SHADE = new Rgb(0xF5F7F9);

    /** What limits the design. */
    public static final Rgb CRITICAL = new Rgb(0xC62828);

    public static final Rgb COMPUTE = new Rgb(0xE3EEFB);
    public static final Rgb MEMORY = new Rgb(0xD5F0DC);

    private static final Rgb WARM = new Rgb(0xFFEFC2);
    private static final Rgb HOT = new Rgb(0xF7A75C);

    private static final int[] SERIES = {
        0x1D5FA8, 0x00838F, 0x6A3FB5, 0x2E7D32, 0x8D5A2B, 0xB0358F, 0x37474F, 0x7A7400, 0x2196F3
    };

    private Palette() {}

    /** Colours that tell neighbours apart. They repeat, and none looks like {@link #CRITICAL}. */
    public static Rgb series(int index) {
        return new Rgb(SERIES[index % SERIES.length]);
    }

    /** The ground for something that is busy for a share of its time. Ink stays legible on all of them. */
    public static Rgb heat(double share) {
        return share <= 0 ? SHADE : WARM.towards(HOT, Math.min(1, share));
    }
}
