package dev.weft.engine.result;

import dev.weft.engine.study.StudyVocabulary;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Studies as a person reads them in a terminal: a summary, and a table of the points that matter. */
public final class StudyText {
    /** A larger study shows only its front. */
    private static final int MOST_ROWS = 30;

    private static final int MOST_REMARKS = 3;
    private static final int MOST_NOTES = 6;

    private final StringBuilder text = new StringBuilder();

    private StudyText() {}

    public static String of(List<StudyResult> studies) {
        StudyText report = new StudyText();
        studies.forEach(report::add);
        return report.text.toString();
    }

    /** The headings of a table of points: the parameters, and the objectives or, without any, the metrics. */
    public static List<String> headings(StudyResult study) {
        Stream<String> figures = study.objectives().stream().map(StudyResult.Objective::text);
        if (study.objectives().isEmpty()) {
            List<Derived.Curve> curves = study.derived().curves();
            figures = curves.isEmpty()
                    ? study.metricNames().stream()
                    : curves.stream().map(Derived.Curve::name);
        }
        return Stream.concat(study.parameterNames().stream(), figures).toList();
    }

    /** The cells under those headings. */
    public static List<String> cells(StudyResult study, StudyPoint point, List<String> headings) {
        List<String> cells = new ArrayList<>();
        point.parameters().values().forEach(value -> cells.add(cell(value)));
        point.objectives().forEach(objective -> cells.add(TextReport.brief(objective)));
        while (cells.size() < headings.size()) {
            Optional<Value> figure =
                    study.objectives().isEmpty() ? study.figureOf(point, headings.get(cells.size())) : Optional.empty();
            cells.add(figure.map(TextReport::brief).orElse("-"));
        }
        return cells;
    }

    static String cell(Value parameter) {
        return parameter instanceof Value.Text words ? words.value() : parameter.toString();
    }

    /** In a word; empty for a point that is merely beaten. */
    public static String standing(StudyResult study, StudyPoint point) {
        if (study.isOnFront(point)) {
            return "front";
        }
        return point.status() == StudyPoint.Status.OK ? "" : point.status().toString();
    }

    /** The ADRS of each search of a table, if there were several. */
    public static Optional<String> repeats(StudyResult study) {
        return study.table()
                .map(StudyResult.OnTable::repeats)
                .filter(repeats -> repeats.size() > 1)
                .map(repeats -> repeats.stream()
                        .map(repeat -> (repeat.adrs().isEmpty()
                                        ? "none"
                                        : TextReport.brief(repeat.adrs().getAsDouble()))
                                + " (seed " + repeat.seed() + ")")
                        .collect(Collectors.joining(", ", "ADRS ", "; the median search is shown")));
    }

    private void add(StudyResult study) {
        text.append(text.length() == 0 ? "" : "\n").append(study.study() + ": " + study.summary() + "\n");
        Optional.ofNullable(study.metrics().get(StudyVocabulary.ADRS.name()))
                .ifPresent(adrs -> line("adrs", TextReport.brief(adrs) + " against the whole table"));
        repeats(study).ifPresent(repeats -> line("repeats", repeats));
        study.derived()
                .figures()
                .forEach(figure -> line(
                        "figure", figure.name() + (figure.value().isPresent() ? " = " : " has ") + figure.inWords()));
        study.published().stream()
                .filter(figure -> figure.measured().isPresent())
                .forEach(figure -> line("published", TextReport.published(figure)));
        if (study.derived().groups().isEmpty()) {
            table(study);
        } else {
            align(study.derived().table(), row -> "");
            text.append("  from " + Wording.count(study.points().size(), "point")
                    + ", which the CSV and the JSON list\n\n");
            some("empty", study.derived().gaps(), MOST_REMARKS);
        }
        for (StudyPoint.Status status : StudyPoint.Status.values()) {
            String label = status == StudyPoint.Status.OK ? "expect" : status.toString();
            List<String> remarks = study.points().stream()
                    .filter(point -> point.status() == status && !point.remark().isEmpty())
                    .map(point -> point.label() + ": " + point.remark())
                    .toList();
            some(label, remarks, MOST_REMARKS);
        }
        some("assumes", study.notes(), MOST_NOTES);
    }

    private void table(StudyResult study) {
        boolean whole = study.points().size() <= MOST_ROWS || study.front().isEmpty();
        List<StudyPoint> points = whole ? study.points() : study.frontPoints();
        List<StudyPoint> shown = points.stream().limit(MOST_ROWS).toList();
        List<String> headings = headings(study);
        List<List<String>> rows = new ArrayList<>(List.of(headings));
        shown.forEach(point -> rows.add(cells(study, point, headings)));
        align(rows, row -> standing(study, shown.get(row - 1)));
        if (shown.size() < study.points().size()) {
            text.append("  and " + (study.points().size() - shown.size()) + " more, which the CSV and the JSON list\n");
        }
        text.append('\n');
    }

    /** The first row holds the headings, and has no remark. */
    private void align(List<List<String>> rows, IntFunction<String> remarks) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        text.append('\n');
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < widths.length; column++) {
                String cell = rows.get(row).get(column).replaceAll("\\p{Cc}", " ");
                text.append(" ".repeat(2 + widths[column] - cell.length())).append(cell);
            }
            if (row > 0) {
                text.append(("  " + remarks.apply(row)).stripTrailing());
            }
            text.append('\n');
        }
    }

    private void some(String label, List<String> lines, int most) {
        lines.stream().limit(most).forEach(each -> line(label, each));
        if (lines.size() > most) {
            line(label, "and " + (lines.size() - most) + " more");
        }
    }

    private void line(String label, String words) {
        TextReport.line(text, label, words);
    }
}
