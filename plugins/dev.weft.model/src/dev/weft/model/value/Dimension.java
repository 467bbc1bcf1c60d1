package dev.weft.model.value;

import java.util.Map;

/** What a quantity measures, as powers of the base units. */
public record Dimension(int time, int bits, int energy, int length, int voltage) {
    public static final Dimension NONE = new Dimension(0, 0, 0, 0, 0);
    public static final Dimension TIME = new Dimension(1, 0, 0, 0, 0);
    public static final Dimension SIZE = new Dimension(0, 1, 0, 0, 0);
    public static final Dimension ENERGY = new Dimension(0, 0, 1, 0, 0);
    public static final Dimension LENGTH = new Dimension(0, 0, 0, 1, 0);
    public static final Dimension VOLTAGE = new Dimension(0, 0, 0, 0, 1);
    public static final Dimension FREQUENCY = NONE.per(TIME);
    public static final Dimension BANDWIDTH = SIZE.per(TIME);
    public static final Dimension POWER = ENERGY.per(TIME);
    public static final Dimension AREA = LENGTH.times(LENGTH);

    private static final Map<Dimension, String> NAMES = Map.of(
            NONE, "a plain number",
            TIME, "a time",
            SIZE, "a size",
            ENERGY, "an energy",
            LENGTH, "a length",
            VOLTAGE, "a voltage",
            FREQUENCY, "a frequency",
            BANDWIDTH, "a bandwidth",
            POWER, "a power",
            AREA, "an area");

    public Dimension times(Dimension other) {
        return combine(other, 1);
    }

    public Dimension per(Dimension other) {
        return combine(other, -1);
    }

    private Dimension combine(Dimension other, int power) {
        return new Dimension(
                time + power * other.time,
                bits + power * other.bits,
                energy + power * other.energy,
                length + power * other.length,
                voltage + power * other.voltage);
    }

    /** With its article: "a frequency". */
    public String describe() {
        return NAMES.getOrDefault(this, "a compound quantity");
    }
}
