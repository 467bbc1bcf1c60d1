package dev.weft.engine.table;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.NotationChoice;
import dev.weft.engine.format.text.Span;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The columns that are wanted of a table of designs: its knobs, and those that hold figures. */
public final class Columns {
    /** A blank, a word such as {@code failed}, or a spreadsheet's error. Other text is a damaged number. */
    private static final Pattern NO_VALUE = Pattern.compile("\\P{Nd}*+|#DIV/0!|Err:\\d+");

    private final Sheet sheet;
    private final Map<String, List<Object>> knobs = new LinkedHashMap<>();
    private final Map<String, double[]> figures = new HashMap<>();

    /** One notation serves all columns, so that a number in one settles the decimal mark of the others. */
    Columns(Sheet sheet, List<String> knobNames, List<String> figureNames) {
        this.sheet = sheet;
        NotationChoice choice = new NotationChoice(sheet.header().separator());
        figureNames.forEach(name -> checkNumbers(name, sheet.column(name), choice));
        knobNames.forEach(name -> checkKnob(name, sheet.column(name), choice));
        Notation notation = choice.result();
        knobNames.forEach(name -> knobs.put(name, values(sheet.column(name), notation)));
        figureNames.forEach(name -> figures.put(name, numbers(sheet.column(name), notation)));
    }

    /**
     * Reads a CSV file. A fault in it, or a name that it lacks, is a located {@code ModelException}.
     *
     * @param knobs if empty, the columns named {@code knob_*}
     */
    public static Columns read(Path file, List<String> knobs, List<String> figures) {
        Sheet sheet = Sheet.read(file, knobs, figures);
        return new Columns(sheet, sheet.header().knobs(knobs), figures);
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

    private static double[] numbers(List<Span> cells, Notation notation) {
        return cells.stream()
                .map(Span::text)
                .mapToDouble(text -> NO_VALUE.matcher(text).matches()
                        ? Double.NaN
                        : notation.parse(text).doubleValue())
                .toArray();
    }

    public int rows() {
        return sheet.rows().size();
    }

    /** Each knob's cells, in order. They are all {@code String}s, or each a {@code Long} or a {@code Double}. */
    public Map<String, List<Object>> knobs() {
        return Collections.unmodifiableMap(knobs);
    }

    /** Not finite if the row has no such figure. */
    public double figure(String name, int row) {
        return figures.get(name)[row];
    }

    /** What a row has in place of a figure. */
    public String describe(String name, int row) {
        Span cell = sheet.rows().get(row).get(sheet.header().column(name));
        return Excerpts.quote(name) + " is " + (cell.isEmpty() ? "empty" : Excerpts.quote(cell.text()));
    }
}
