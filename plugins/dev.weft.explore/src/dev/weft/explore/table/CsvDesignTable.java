package dev.weft.explore.table;

import dev.weft.engine.table.Columns;
import dev.weft.explore.search.Evaluation;
import dev.weft.explore.search.Knob;
import dev.weft.explore.search.Space;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Gives the columns of a table their meaning as knobs, objectives and estimates. */
final class CsvDesignTable implements DesignTable {
    private final Columns columns;
    private final List<String> objectives;
    private final Rows space;

    /** Holds no objective, so a search cannot see one. */
    private record Rows(List<Knob> knobs, long size, List<int[]> levelsByKnob, List<double[]> estimates)
            implements Space {
        @Override
        public int[] levels(long design) {
            return levelsByKnob.stream()
                    .mapToInt(levels -> levels[(int) design])
                    .toArray();
        }

        @Override
        public double estimate(long design, int objective) {
            return objective < estimates.size() ? estimates.get(objective)[(int) design] : Double.NaN;
        }
    }

    CsvDesignTable(Columns columns, List<String> objectives, List<String> estimates) {
        this.columns = columns;
        this.objectives = objectives;
        List<Knob> axes = new ArrayList<>();
        List<int[]> levels = new ArrayList<>();
        columns.knobs().forEach((name, values) -> {
            Map<Object, Integer> distinct = new LinkedHashMap<>();
            levels.add(values.stream()
                    .mapToInt(value -> distinct.computeIfAbsent(value, first -> distinct.size()))
                    .toArray());
            axes.add(knob(name, List.copyOf(distinct.keySet())));
        });
        List<double[]> guesses = estimates.stream()
                .map(name -> IntStream.range(0, columns.rows())
                        .mapToDouble(row -> columns.figure(name, row))
                        .toArray())
                .toList();
        space = new Rows(List.copyOf(axes), columns.rows(), levels, guesses);
    }

    private static Knob knob(String name, List<Object> values) {
        if (values.get(0) instanceof String) {
            return Knob.choice(name, values.size());
        }
        return Knob.numeric(
                name,
                values.stream().map(value -> ((Number) value).doubleValue()).toList());
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public List<Evaluation> evaluate(List<Long> rows) {
        return rows.stream()
                .map(row -> Evaluation.of(
                        row,
                        objectives.stream()
                                .mapToDouble(name -> columns.figure(name, row.intValue()))
                                .toArray()))
                .toList();
    }

    @Override
    public List<Evaluation> all() {
        return evaluate(LongStream.range(0, space.size()).boxed().toList());
    }

    @Override
    public Map<String, Object> parameters(long row) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        columns.knobs().forEach((name, values) -> parameters.put(name, values.get((int) row)));
        return parameters;
    }

    @Override
    public String reason(long row) {
        return objectives.stream()
                .filter(name -> !Double.isFinite(columns.figure(name, (int) row)))
                .findFirst()
                .map(name -> columns.describe(name, (int) row))
                .orElse("");
    }
}
