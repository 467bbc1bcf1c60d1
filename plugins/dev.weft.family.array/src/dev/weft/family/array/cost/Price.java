package dev.weft.family.array.cost;

import java.util.Locale;

/** A cost that an architecture states. Each is a setting, and none has a default. */
public enum Price {
    REGISTER_BIT_AREA(Measure.AREA, "One bit of a register."),
    MUX_BIT_AREA(Measure.AREA, "One bit of a two-way multiplexer; one with n inputs takes n - 1 of them."),
    LINK_BIT_AREA(Measure.AREA, "One bit of a link, for each step of the grid that it spans."),
    CONFIG_BIT_AREA(Measure.AREA, "One bit of the configuration memory."),
    CONTROL_AREA(Measure.AREA, "What a PE takes beside its units, registers, switches, links and configuration."),
    MEMORY_BIT_ENERGY(Measure.ENERGY, "Loading or storing one bit."),
    MOVE_BIT_ENERGY(Measure.ENERGY, "Passing one bit through a PE in an issue slot."),
    REGISTER_READ_BIT_ENERGY(Measure.ENERGY, "Reading one bit from a PE's registers."),
    REGISTER_WRITE_BIT_ENERGY(Measure.ENERGY, "Writing one bit of any register."),
    MUX_BIT_ENERGY(Measure.ENERGY, "One bit passing one level of a multiplexer; n inputs take log2(n) levels."),
    LINK_BIT_ENERGY(Measure.ENERGY, "One bit crossing a link, for each step of the grid that it spans."),
    CONFIG_READ_BIT_ENERGY(Measure.ENERGY, "Reading one bit of a context, which each PE does in each cycle of a loop."),
    CONFIG_WRITE_BIT_ENERGY(Measure.ENERGY, "Loading one bit of a context."),
    IDLE_ENERGY(Measure.ENERGY, "A cycle in which a PE issues nothing."),
    HOST_ENERGY(Measure.ENERGY, "A cycle of the host."),
    LEAKAGE(Measure.POWER_DENSITY, "The static power of an area. It counts only where there is a clock.");

    /** What a price measures. The units are um2, pJ and uW/um2, so that the last gives pJ in a microsecond. */
    public enum Measure {
        AREA,
        ENERGY,
        POWER_DENSITY
    }

    private final Measure measure;
    private final String help;

    Price(Measure measure, String help) {
        this.measure = measure;
        this.help = help;
    }

    public Measure measure() {
        return measure;
    }

    public String help() {
        return help;
    }

    public String setting() {
        return name().toLowerCase(Locale.ROOT);
    }
}
