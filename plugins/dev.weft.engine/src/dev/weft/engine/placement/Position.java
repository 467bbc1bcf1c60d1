package dev.weft.engine.placement;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * What follows {@code at} in a pin.
 *
 * @param site the coordinates of a piece of hardware, such as a PE's row and column
 * @param time counted from the start of iteration 0
 */
public record Position(List<Integer> site, OptionalInt time) {
    public Position {
        site = List.copyOf(site);
    }

    public static Position at(Integer... site) {
        return new Position(List.of(site), OptionalInt.empty());
    }

    public Position withTime(int cycle) {
        return new Position(site, OptionalInt.of(cycle));
    }

    public Position withoutTime() {
        return new Position(site, OptionalInt.empty());
    }

    /** As a pin spells it: {@code 1, 2 time 4}. */
    @Override
    public String toString() {
        return site.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + (time.isPresent() ? " time " + time.getAsInt() : "");
    }
}
