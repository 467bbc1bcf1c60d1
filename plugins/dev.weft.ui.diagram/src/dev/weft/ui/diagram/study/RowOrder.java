package dev.weft.ui.diagram.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.Formula;
import dev.weft.model.value.Value;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** How a study's table is sorted. Any column beyond the headings puts the front first, and failures last. */
record RowOrder(int column, boolean falling) {
    static final RowOrder BY_STANDING = new RowOrder(Integer.MAX_VALUE, false);

    private record Keyed(StudyPoint point, double number, String text) {}

    /** A second click on a column turns it round. */
    RowOrder afterClickOn(int clicked) {
        return new RowOrder(clicked, clicked == column && !falling);
    }

    List<StudyPoint> sort(StudyResult study, List<String> headings) {
        Comparator<Keyed> rising = Comparator.comparingDouble(Keyed::number).thenComparing(Keyed::text);
        return Stream.concat(
                        study.frontPoints().stream(), study.points().stream().filter(point -> !study.isOnFront(point)))
                .map(point -> keyed(point, study, headings))
                // A point that has no figure stays at the end either way.
                .sorted(Comparator.<Keyed, Boolean>comparing(row -> Double.isNaN(row.number()))
                        .thenComparing(falling ? rising.reversed() : rising))
                .map(Keyed::point)
                .toList();
    }

    private Keyed keyed(StudyPoint point, StudyResult study, List<String> headings) {
        int figure = column - point.parameters().size();
        if (column >= headings.size()) {
            return new Keyed(point, study.isOnFront(point) ? -1 : point.status().ordinal(), "");
        }
        if (figure >= 0 && !study.objectives().isEmpty()) {
            return new Keyed(
                    point,
                    point.objectives().isEmpty()
                            ? Double.NaN
                            : point.objectives().get(figure),
                    "");
        }
        Value value = figure < 0
                ? point.parameters().get(headings.get(column))
                : study.figureOf(point, headings.get(column)).orElse(null);
        return value == null
                ? new Keyed(point, Double.NaN, "")
                : new Keyed(point, Formula.numberOf(value).orElse(Double.POSITIVE_INFINITY), value.toString());
    }
}
