package dev.weft.engine.result;

import dev.weft.model.value.Value;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the points of a study as a table, which can itself be explored. */
public final class StudyCsv {
    /** A spreadsheet that splits at semicolons or tabs starts a cell there too, whatever the quotes. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\\p{Z}\\p{C}\"]*+[-=+@＝＋－＠])");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\s]");

    private StudyCsv() {}

    public static void write(StudyResult study, Writer out) throws IOException {
        Map<String, Function<StudyPoint, Cell>> columns = new LinkedHashMap<>();
        study.parameterNames()
                .forEach(name ->
                        add(columns, name, point -> cell(point.parameters().get(name))));
        study.metricNames()
                .forEach(
                        name -> add(columns, name, point -> cell(point.metrics().get(name))));
        for (int i = 0; i < study.objectives().size(); i++) {
            int objective = i;
            columns.putIfAbsent(
                    study.objectives().get(i).text(),
                    point -> point.objectives().isEmpty()
                            ? Cell.EMPTY
                            : cell(new Value.Real(point.objectives().get(objective))));
        }
        add(columns, "pareto", point -> cell(new Value.Bool(study.isOnFront(point))));
        add(columns, "status", point -> Cell.of(point.status().toString()));
        add(columns, "remark", point -> Cell.of(point.remark()));
        row(columns.keySet().stream().map(Cell::of), out);
        for (StudyPoint point : study.points()) {
            row(columns.values().stream().map(column -> column.apply(point)), out);
        }
    }

    /** A row for each improvement. */
    public static void writeCurves(List<SearchCurve> curves, Writer out) throws IOException {
        row(Stream.of("curve", "measure", "time_ms", "cost").map(Cell::of), out);
        for (SearchCurve curve : curves) {
            for (SearchCurve.Improvement step : curve.steps()) {
                row(
                        Stream.of(
                                Cell.of(curve.label()),
                                Cell.of(curve.measure()),
                                cell(new Value.Real(step.millis())),
                                cell(new Value.Real(step.cost()))),
                        out);
            }
        }
    }

    private static void add(
            Map<String, Function<StudyPoint, Cell>> columns, String name, Function<StudyPoint, Cell> column) {
        String free = name;
        for (int use = 2; columns.containsKey(free); use++) {
            free = name + "_" + use;
        }
        columns.put(free, column);
    }

    private static Cell cell(Value value) {
        return value == null ? Cell.EMPTY : Cell.of(value);
    }

    private static void row(Stream<Cell> cells, Writer out) throws IOException {
        out.write(cells.map(cell -> cell.isText() ? asText(cell.text()) : cell.text())
                .collect(Collectors.joining(",", "", "\n")));
    }

    private static String asText(String text) {
        String inert = FORMULA_START.matcher(text).replaceAll("$1'");
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
