package dev.weft.explore.table;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.NotationChoice;
import dev.weft.engine.format.text.Span;
import dev.weft.explore.search.Evaluation;
import dev.weft.explore.search.Knob;
import dev.weft.explore.search.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Gives the cells of a sheet their meaning as knobs, objectives and estimates. */
final class CsvDesignTable implements DesignTable {
    /** A blank, a word such as {@code failed}, or a spreadsheet's error. Other text is a damaged number. */
    private static final Pattern NO_VALUE = Pattern.compile("\\P{Nd}*+|#DIV/0!|Err:\\d+");

    private final Map<String, List<Object>> settings = new LinkedHashMap<>();
    private final List<double[]> measurements;
    private final Map<Long, String> reasons = new HashMap<>();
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

    CsvDesignTable(Sheet sheet, List<String> knobs, List<String> objectives, List<String> estimates) {
        NotationChoice choice = new NotationChoice(sheet.header().separator());
        objectives.forEach(name -> checkNumbers(name, sheet.column(name), choice));
        estimates.forEach(name -> checkNumbers(name, sheet.column(name), choice));
        List<String> names = knobNames(sheet.header(), knobs, objectives, estimates);
        names.forEach(name -> checkKnob(name, sheet.column(name), choice));
        Notation notation = choice.result();
        names.forEach(name -> settings.put(name, values(sheet.column(name), notation)));
        measurements = objectives.stream()
                .map(name -> measure(name, sheet.column(name), notation))
                .toList();
        List<Knob> axes = new ArrayList<>();
        List<int[]> levels = new ArrayList<>();
        settings.forEach((name, values) -> {
            Map<Object, Integer> distinct = new LinkedHashMap<>();
            levels.add(values.stream()
                    .mapToInt(value -> distinct.computeIfAbsent(value, first -> distinct.size()))
                    .toArray());
            axes.add(knob(name, List.copyOf(distinct.keySet())));
        });
        List<double[]> guesses = estimates.stream()
                .map(name -> numbers(sheet.column(name), notation))
                .toList();
        space = new Rows(List.copyOf(axes), sheet.rows().size(), levels, guesses);
    }

    private static List<String> knobNames(
            Header header, List<String> knobs, List<String> objectives, List<String> estimates) {
        List<String> names = knobs.isEmpty() ? header.knobs() : knobs;
        if (names.isEmpty()) {
            throw header.row().trimmed().fault("no column is named `knob_*`; name the columns to vary with `--vary`");
        }
        if (!estimates.isEmpty() && estimates.size() != objectives.size()) {
            throw header.row().trimmed().fault("mining needs one column of estimates for each objective");
        }
        return names.stream()
                .map(header::column)
                .distinct()
                .map(header.names()::get)
                .toList();
    }

    private static void checkNumbers(String name, List<Span> cells, NotationChoice choice) {
        List<Span> filled = cells.stream()
                .filter(cell -> !NO_VALUE.matcher(cell.text()).matches())
                .toList();
        if (filled.isEmpty()) {
            throw cells.get(0).fault("the column " + Excerpts.quote(name) + " has no number");
        }
        String hint = "; each cell of " + Excerpts.quote(name) + " must be a bare number, or empty";
        filled.forEach(cell -> choice.check(cell, hint));
    }

    private static void checkKnob(String name, List<Span> cells, NotationChoice choice) {
        for (Span cell : cells) {
            if (cell.isEmpty()) {
                throw cell.fault("this row has no value for the knob " + Excerpts.quote(name));
            }
        }
        if (isNumeric(cells)) {
            cells.forEach(cell -> choice.check(cell, ""));
        }
    }

    private static boolean isNumeric(List<Span> cells) {
        return cells.stream().map(Span::text).distinct().allMatch(Notation::isNumber);
    }

    /** A column with anything but finite numbers holds choices. */
    private static List<Object> values(List<Span> cells, Notation notation) {
        if (!isNumeric(cells) || !Arrays.stream(numbers(cells, notation)).allMatch(Double::isFinite)) {
            return cells.stream().<Object>map(Sheet::text).toList();
        }
        return cells.stream()
                .map(cell -> notation.parse(cell.text()))
                .map(number -> number instanceof Long ? number : (Object) number.doubleValue())
                .toList();
    }

    private static Knob knob(String name, List<Object> values) {
        if (values.get(0) instanceof String) {
            return Knob.choice(name, values.size());
        }
        return Knob.numeric(
                name,
                values.stream().map(value -> ((Number) value).doubleValue()).toList());
    }

    private double[] measure(String name, List<Span> cells, Notation notation) {
        double[] values = numbers(cells, notation);
        IntStream.range(0, values.length)
                .filter(row -> !Double.isFinite(values[row]))
                .forEach(row -> {
                    String content = cells.get(row).isEmpty()
                            ? "empty"
                            : Excerpts.quote(cells.get(row).text());
                    reasons.putIfAbsent((long) row, Excerpts.quote(name) + " is " + content);
                });
        return values;
    }

    private static double[] numbers(List<Span> cells, Notation notation) {
        return cells.stream()
                .map(Span::text)
                .mapToDouble(text -> NO_VALUE.matcher(text).matches()
                        ? Double.NaN
                        : notation.parse(text).doubleValue())
                .toArray();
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
                        measurements.stream()
                                .mapToDouble(column -> column[row.intValue()])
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
        settings.forEach((name, values) -> parameters.put(name, values.get((int) row)));
        return parameters;
    }

    @Override
    public String reason(long row) {
        return reasons.getOrDefault(row, "");
    }
}
