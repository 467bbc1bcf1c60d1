package dev.weft.family.pipeline.netlist;

import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.Locale;

/**
 * Where nodes run. The nodes of a host, or of one direction of a link, take turns.
 *
 * @param period the ticks between two edges; 1 where there is no clock
 * @param crossing the ticks that a token from another clock waits
 */
public record Domain(Kind kind, String name, long period, long crossing, Location location) {
    /** The part that it stands for. */
    public enum Kind {
        CLOCK,
        HOST,
        LINK
    }

    public boolean isClock() {
        return kind == Kind.CLOCK;
    }

    public String describe() {
        return "the " + kind.name().toLowerCase(Locale.ROOT) + " " + Wording.quote(name);
    }
}
