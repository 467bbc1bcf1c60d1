package dev.weft.engine.vocabulary;

import dev.weft.model.value.Dimension;
import dev.weft.model.value.Unit;
import java.util.Locale;
import java.util.Optional;

/**
 * A figure that a family reports.
 *
 * @param unit the unit that its name ends in, if any
 * @param help one line
 */
public record Metric(String name, Optional<Unit> unit, String help) {
    public static final Metric MAP_MS = in("ms", "map_ms", "How long the mapper searched.");
    public static final Metric SIMULATE_MS = in("ms", "simulate_ms", "How long the simulation ran.");

    public static Metric of(String name, String help) {
        return new Metric(name, Optional.empty(), help);
    }

    public static Metric in(String unit, String name, String help) {
        return new Metric(name, Optional.of(Unit.named(unit).orElseThrow()), help);
    }

    /** The unit that a name such as {@code frame_ms} or {@code clock_mhz} ends in. {@code bits_per_ms} has none. */
    public static Optional<Unit> unitIn(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Unit.symbols().stream()
                .filter(symbol -> {
                    String ending = "_" + symbol.toLowerCase(Locale.ROOT);
                    return lower.endsWith(ending) && !lower.endsWith("_per" + ending);
                })
                .flatMap(symbol -> Unit.named(symbol).stream())
                .filter(unit -> !unit.dimension().equals(Dimension.NONE))
                .findFirst();
    }
}
