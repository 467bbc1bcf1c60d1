package dev.weft.report.chart;

import dev.weft.engine.result.SearchCurve;
import dev.weft.engine.result.TextReport;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The costs of searches against time, each as a staircase that ends where its search did. */
public final class CurvePlot {
    private static final double MILLIS_PER_SECOND = 1000;
    /** Keeps a logarithmic scale from spending its room on the clock's noise. */
    private static final double LEAST_MILLIS = 1;

    private static final Clock SECONDS = new Clock("seconds", "s", CurvePlot::seconds);

    /** What runs along the horizontal axis, and where on it a curve's time lies. */
    private record Clock(String name, String unit, DoubleUnaryOperator reading) {}

    private CurvePlot() {}

    /** There must be a curve, and all have one measure. */
    public static Scene of(List<SearchCurve> curves) {
        return draw(curves, Axes.USUAL_AREA, SECONDS);
    }

    public static Scene toFill(List<SearchCurve> curves, double width, double height) {
        return draw(curves, Axes.areaIn(width, height), SECONDS);
    }

    /** One search against its rounds, such as "generations", given the least cost of each. One must be finite. */
    public static Scene ofRounds(String rounds, String measure, double[] costs) {
        List<SearchCurve.Improvement> steps = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < costs.length; round++) {
            if (costs[round] < least) {
                least = costs[round];
                steps.add(new SearchCurve.Improvement(round + 1, least));
            }
        }
        return draw(
                List.of(new SearchCurve("", measure, steps, costs.length)),
                Axes.USUAL_AREA,
                new Clock(rounds, rounds, DoubleUnaryOperator.identity()));
    }

    private static Scene draw(List<SearchCurve> all, Rect area, Clock clock) {
        List<SearchCurve> curves = all.stream().limit(Series.MOST).toList();
        Axes axes = new Axes(
                area,
                Axis.over(curves.stream()
                        .flatMapToDouble(
                                curve -> DoubleStream.of(curve.steps().get(0).millis(), curve.endMillis()))
                        .map(clock.reading())
                        .toArray()),
                Axis.over(curves.stream()
                        .flatMap(curve -> curve.steps().stream())
                        .mapToDouble(SearchCurve.Improvement::cost)
                        .toArray()));
        Sketch sketch = new Sketch();
        axes.draw(sketch, clock.name(), "", curves.get(0).measure(), "lower is better");
        Legend legend = new Legend();
        for (int index = 0; index < curves.size(); index++) {
            SearchCurve curve = curves.get(index);
            Series series = new Series(index);
            stairs(sketch, axes, curve, series, clock);
            series.addTo(
                    legend, (curve.label().isEmpty() ? "" : curve.label() + ": ") + TextReport.brief(curve.bestCost()));
        }
        int hidden = all.size() - curves.size();
        (hidden == 0 ? legend : legend.note(hidden + " more, not drawn")).addBelow(sketch);
        return sketch.finish();
    }

    private static void stairs(Sketch sketch, Axes axes, SearchCurve curve, Series series, Clock clock) {
        List<Point> corners = new ArrayList<>();
        for (SearchCurve.Improvement step : curve.steps()) {
            double time = clock.reading().applyAsDouble(step.millis());
            Point place = axes.place(time, step.cost());
            if (!corners.isEmpty()) {
                corners.add(new Point(place.x(), corners.get(corners.size() - 1).y()));
            }
            corners.add(place);
            sketch.add(
                    (curve.label() + "\n" + curve.measure() + " " + TextReport.brief(step.cost()) + " after "
                                    + TextReport.brief(time) + " " + clock.unit())
                            .strip(),
                    List.of(series.dot(place)));
        }
        corners.add(axes.place(clock.reading().applyAsDouble(curve.endMillis()), curve.bestCost()));
        sketch.add(new Shape.Line(corners, series.pen()));
    }

    private static double seconds(double millis) {
        return Math.max(LEAST_MILLIS, millis) / MILLIS_PER_SECOND;
    }
}
