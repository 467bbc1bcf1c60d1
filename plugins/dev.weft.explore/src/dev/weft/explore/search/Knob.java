package dev.weft.explore.search;

import java.util.List;

/**
 * One axis of a design space, whose settings are numbered from 0 and called levels.
 *
 * @param numbers the finite value of each level, in any order; empty if the levels are choices with no order
 */
public record Knob(String name, int levels, List<Double> numbers) {
    public Knob {
        numbers = List.copyOf(numbers);
        if (levels < 1 || !numbers.isEmpty() && numbers.size() != levels) {
            throw new IllegalArgumentException("knob " + name + " needs at least one level, and one number for each");
        }
    }

    public static Knob numeric(String name, List<Double> numbers) {
        return new Knob(name, numbers.size(), numbers);
    }

    public static Knob choice(String name, int levels) {
        return new Knob(name, levels, List.of());
    }

    public boolean ordered() {
        return !numbers.isEmpty();
    }
}
