package dev.weft.report.chart;

import dev.weft.engine.result.Derived;
import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.result.TextReport;
import dev.weft.model.source.Wording;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** One of a study's {@code curves}: a line over its first varied number for each setting of the other parameters. */
final class SweepPlot implements StudyPlot {
    private final StudyResult study;
    private final Derived.Curve curve;
    private final Abscissa across;
    private final Map<String, List<StudyPoint>> lines;
    private final Axes axes;

    private SweepPlot(StudyResult study, Derived.Curve curve, Rect area) {
        this.study = study;
        this.curve = curve;
        across = Abscissa.of(study);
        List<StudyPoint> points = study.points().stream()
                .filter(point -> curve.values().containsKey(point.number()))
                .toList();
        lines = points.stream().collect(Collectors.groupingBy(this::lineOf, LinkedHashMap::new, Collectors.toList()));
        axes = new Axes(
                area,
                Axis.overSteps(points.stream().mapToDouble(across.value()).toArray()),
                Axis.over(points.stream().mapToDouble(this::height).toArray()));
    }

    static List<SweepPlot> of(StudyResult study, Rect area) {
        return study.derived().curves().stream()
                .filter(curve -> !curve.values().isEmpty())
                .map(curve -> new SweepPlot(study, curve, area))
                .toList();
    }

    private String lineOf(StudyPoint point) {
        return point.parameters().containsKey(across.name())
                ? point.label(parameter -> !parameter.getKey().equals(across.name()))
                : "";
    }

    private double height(StudyPoint point) {
        return curve.values().get(point.number());
    }

    private Point place(StudyPoint point) {
        return axes.place(across.value().applyAsDouble(point), height(point));
    }

    @Override
    public String kind() {
        return "curve";
    }

    @Override
    public String title() {
        return curve.name() + " against " + across.name();
    }

    @Override
    public Optional<Point> placeOf(StudyPoint point) {
        return Optional.of(point)
                .filter(any -> curve.values().containsKey(point.number()))
                .map(this::place);
    }

    @Override
    public Scene scene() {
        Sketch sketch = new Sketch();
        axes.draw(sketch, across.name(), "", curve.name(), "");
        Legend legend = new Legend();
        List<String> labels = lines.keySet().stream().limit(Series.MOST).toList();
        for (String label : labels) {
            Series series = new Series(labels.indexOf(label));
            draw(sketch, series, lines.get(label));
            if (!label.isEmpty()) {
                series.addTo(legend, label);
            }
        }
        if (lines.size() > labels.size()) {
            legend.note(lines.size() - labels.size() + " more, not drawn");
        }
        int lacking = study.points().size() - curve.values().size();
        (lacking == 0 ? legend : legend.note("no value at " + Wording.count(lacking, "point"))).addBelow(sketch);
        return sketch.finish();
    }

    private void draw(Sketch sketch, Series series, List<StudyPoint> line) {
        List<StudyPoint> sorted =
                line.stream().sorted(Comparator.comparingDouble(across.value())).toList();
        if (sorted.size() > 1) {
            sketch.add(new Shape.Line(sorted.stream().map(this::place).toList(), series.pen()));
        }
        for (StudyPoint point : sorted) {
            sketch.add(
                    new Subject.Sample(point.number()),
                    point.label() + "\n" + curve.name() + " = " + TextReport.brief(height(point)),
                    List.of(series.dot(place(point))));
        }
    }
}
