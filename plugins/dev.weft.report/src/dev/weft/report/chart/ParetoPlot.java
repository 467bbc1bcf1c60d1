package dev.weft.report.chart;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.result.TextReport;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points of a study by two of its objectives, with the front picked out. */
final class ParetoPlot implements StudyPlot {
    private static final Pen STAIRS = new Pen(Palette.series(0), 1.5);
    private static final int MOST_PLOTS = 6;

    private final StudyResult study;
    private final Side across;
    private final Side up;
    private final List<StudyPoint> points;
    private final List<List<Double>> missed;
    private final Axes axes;
    private final Sketch sketch = new Sketch();
    private final Set<Mark> used = EnumSet.noneOf(Mark.class);

    /** What one side of the plot shows. The objective is -1 if it shows none. */
    private record Side(String name, String hint, int objective, ToDoubleFunction<StudyPoint> value) {}

    /** From the back to the front. They differ in size and fill as well as in colour. */
    private enum Mark {
        EXCLUDED(3, Palette.PAPER, new Pen(Palette.OUTLINE, 1), "breaks a constraint"),
        BEATEN(3, Palette.OUTLINE, Pen.NONE, "beaten by another"),
        MISSED(5, Palette.PAPER, new Pen(Palette.CRITICAL, 1.5), "on the table's front, but not evaluated"),
        FRONT(5, Palette.series(0), new Pen(Palette.PAPER, 1), "on the front");

        private final double radius;
        private final Rgb fill;
        private final Pen pen;
        private final String meaning;

        Mark(double radius, Rgb fill, Pen pen, String meaning) {
            this.radius = radius;
            this.fill = fill;
            this.pen = pen;
            this.meaning = meaning;
        }

        List<Shape> at(Point centre) {
            return List.of(new Shape.Box(new Rect(centre.x(), centre.y(), 0, 0).grown(radius), radius, fill, pen));
        }
    }

    private ParetoPlot(StudyResult study, Side across, Side up, Rect area) {
        this.study = study;
        this.across = across;
        this.up = up;
        points = study.points().stream()
                .filter(point -> !point.objectives().isEmpty())
                .toList();
        missed = study.table()
                .filter(any -> across.objective() >= 0)
                .map(StudyResult.OnTable::missed)
                .orElse(List.of());
        axes = new Axes(area, axis(across), axis(up));
    }

    /** A plot for each of the first pairs of objectives. A single objective is drawn over the first knob. */
    static List<ParetoPlot> of(StudyResult study, Rect area) {
        int count = study.objectives().size();
        if (study.points().stream().allMatch(point -> point.objectives().isEmpty())) {
            return List.of();
        }
        if (count == 1) {
            return List.of(new ParetoPlot(study, firstKnob(study), objective(study, 0), area));
        }
        return IntStream.range(1, count)
                .boxed()
                .flatMap(second -> IntStream.range(0, second)
                        .mapToObj(first ->
                                new ParetoPlot(study, objective(study, second), objective(study, first), area)))
                .limit(MOST_PLOTS)
                .toList();
    }

    private static Side objective(StudyResult study, int index) {
        StudyResult.Objective objective = study.objectives().get(index);
        return new Side(
                objective.text(),
                objective.maximize() ? "higher is better" : "lower is better",
                index,
                point -> point.objectives().get(index));
    }

    private static Side firstKnob(StudyResult study) {
        Abscissa knob = Abscissa.of(study);
        return new Side(knob.name(), "", -1, knob.value());
    }

    private Axis axis(Side side) {
        return Axis.over(DoubleStream.concat(
                        points.stream().mapToDouble(side.value()),
                        missed.stream().mapToDouble(row -> row.get(side.objective())))
                .toArray());
    }

    @Override
    public String kind() {
        return "front";
    }

    @Override
    public String title() {
        return up.name() + " against " + across.name();
    }

    @Override
    public Scene scene() {
        if (used.isEmpty()) {
            draw();
        }
        return sketch.finish();
    }

    @Override
    public Optional<Point> placeOf(StudyPoint point) {
        return point.objectives().isEmpty() ? Optional.empty() : Optional.of(place(point));
    }

    private void draw() {
        axes.draw(sketch, across.name(), across.hint(), up.name(), up.hint());
        if (study.objectives().size() == 2) {
            stairs();
        }
        marks(Mark.EXCLUDED, points.stream().filter(point -> point.status() == StudyPoint.Status.EXCLUDED));
        marks(
                Mark.BEATEN,
                points.stream().filter(point -> point.status() == StudyPoint.Status.OK && !study.isOnFront(point)));
        for (List<Double> row : missed) {
            used.add(Mark.MISSED);
            sketch.add(
                    Mark.MISSED.meaning,
                    Mark.MISSED.at(axes.place(row.get(across.objective()), row.get(up.objective()))));
        }
        marks(Mark.FRONT, study.frontPoints().stream());
        Legend legend = new Legend();
        used.stream()
                .sorted(Comparator.reverseOrder())
                .forEach(mark -> legend.sample(room -> mark.at(room.centre()), mark.meaning));
        int failed = study.points().size() - points.size();
        (failed == 0 ? legend : legend.note(failed + " failed, not drawn")).addBelow(sketch);
    }

    /** The edge of what the front beats. */
    private void stairs() {
        List<Point> corners = new ArrayList<>();
        for (StudyPoint point : study.frontPoints()) {
            Point next = place(point);
            if (!corners.isEmpty()) {
                corners.add(new Point(corners.get(corners.size() - 1).x(), next.y()));
            }
            corners.add(next);
        }
        if (corners.size() > 1) {
            sketch.add(new Shape.Line(corners, STAIRS));
        }
    }

    /** Points that would hide one another share a figure, which keeps a large study's plot small. */
    private void marks(Mark mark, Stream<StudyPoint> marked) {
        Map<Point, List<StudyPoint>> byPlace = new LinkedHashMap<>();
        marked.forEach(point -> {
            Point place = place(point);
            byPlace.computeIfAbsent(
                            new Point(Math.rint(place.x() / 2), Math.rint(place.y() / 2)), any -> new ArrayList<>())
                    .add(point);
        });
        for (List<StudyPoint> together : byPlace.values()) {
            StudyPoint first = together.get(0);
            used.add(mark);
            sketch.add(new Subject.Sample(first.number()), tip(first, together.size() - 1), mark.at(place(first)));
        }
    }

    private String tip(StudyPoint point, int others) {
        StringJoiner tip = new StringJoiner("\n").add(point.label());
        for (int i = 0; i < point.objectives().size(); i++) {
            tip.add(study.objectives().get(i).text() + ": "
                    + TextReport.brief(point.objectives().get(i)));
        }
        if (!point.remark().isEmpty()) {
            tip.add(point.remark());
        }
        return (others == 0 ? tip : tip.add("and " + others + " more here")).toString();
    }

    private Point place(StudyPoint point) {
        return axes.place(across.value().applyAsDouble(point), up.value().applyAsDouble(point));
    }
}
