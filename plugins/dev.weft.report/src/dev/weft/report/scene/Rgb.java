package dev.weft.report.scene;

/** A colour, as {@code 0xRRGGBB}. */
public record Rgb(int value) {
    public int red() {
        return value >> 16 & 0xFF;
    }

    public int green() {
        return value >> 8 & 0xFF;
    }

    public int blue() {
        return value & 0xFF;
    }

    /** This colour at share 0, and the other at share 1. */
    public Rgb towards(Rgb other, double share) {
        return new Rgb(mix(red(), other.red(), share) << 16
                | mix(green(), other.green(), share) << 8
                | mix(blue(), other.blue(), share));
    }

    private static int mix(int from, int to, double share) {
        return (int) Math.round(from + (to - from) * share);
    }

    /** As CSS and DOT spell it. */
    @Override
    public String toString() {
        return "#" + Integer.toHexString(0x1000000 | value).substring(1);
    }
}
