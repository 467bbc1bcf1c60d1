package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Turns designs into columns of numbers to learn from. A knob with one level gives none. */
final class Encoding {
    /** Further choices share columns. */
    private static final int MAX_CHOICES = 64;

    /** Two choices differ in two columns, and so lie as far apart as the ends of a number's range. */
    private static final double CHOSEN = Math.sqrt(0.5);

    private record Column(int knob, IntToDoubleFunction ofLevel) {}

    /**
     * Both tables are indexed by column, then by design.
     *
     * @param positions each number's rank, scaled to 0..1, and a column for each choice
     * @param logarithms those of the knobs that are always positive
     */
    record Features(int rows, double[][] positions, double[][] logarithms) {}

    private final Space space;
    private final List<Column> positions = new ArrayList<>();
    private final List<Column> logarithms = new ArrayList<>();

    Encoding(Space space) {
        this.space = space;
        List<Knob> knobs = space.knobs();
        for (int index = 0; index < knobs.size(); index++) {
            Knob knob = knobs.get(index);
            if (knob.ordered()) {
                addNumber(
                        index,
                        knob.numbers().stream().mapToDouble(Double::doubleValue).toArray());
            } else if (knob.levels() > 1) {
                addChoices(index, knob.levels());
            }
        }
    }

    private void addNumber(int knob, double[] values) {
        double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
        if (sorted.length > 1) {
            positions.add(
                    new Column(knob, level -> Arrays.binarySearch(sorted, values[level]) / (sorted.length - 1.0)));
            if (sorted[0] > 0) {
                double[] logs = Arrays.stream(values).map(StrictMath::log).toArray();
                logarithms.add(new Column(knob, level -> logs[level]));
            }
        }
    }

    private void addChoices(int knob, int levels) {
        for (int choice = 0; choice < Math.min(levels, MAX_CHOICES); choice++) {
            int chosen = choice;
            positions.add(new Column(knob, level -> level % MAX_CHOICES == chosen ? CHOSEN : 0));
        }
    }

    Features of(List<Long> designs) {
        List<int[]> levels = designs.stream().map(space::levels).toList();
        return new Features(designs.size(), fill(positions, levels), fill(logarithms, levels));
    }

    private static double[][] fill(List<Column> columns, List<int[]> levels) {
        return columns.stream()
                .map(column -> levels.stream()
                        .mapToDouble(design -> column.ofLevel().applyAsDouble(design[column.knob()]))
                        .toArray())
                .toArray(double[][]::new);
    }
}
