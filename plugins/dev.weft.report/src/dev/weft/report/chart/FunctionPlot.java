package dev.weft.report.chart;

import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Functions of one number, as lines. */
public final class FunctionPlot {
    /** Neighbours in the palette are too alike for lines that cross. */
    private static final int COLOURS_APART = 4;

    private FunctionPlot() {}

    /**
     * @param samples where the functions are evaluated, in rising order
     * @param functions by their names in the legend
     */
    public static Scene of(
            String across, String up, double[] samples, Map<String, DoubleUnaryOperator> functions, String note) {
        Axes axes = new Axes(
                Axes.USUAL_AREA,
                Axis.over(samples),
                Axis.over(functions.values().stream()
                        .flatMapToDouble(function -> Arrays.stream(samples).map(function))
                        .toArray()));
        Sketch sketch = new Sketch();
        axes.draw(sketch, across, "", up, "");
        Legend legend = new Legend();
        int index = 0;
        for (Map.Entry<String, DoubleUnaryOperator> function : functions.entrySet()) {
            Series series = new Series(COLOURS_APART * index++);
            sketch.add(new Shape.Line(
                    Arrays.stream(samples)
                            .mapToObj(x -> axes.place(x, function.getValue().applyAsDouble(x)))
                            .toList(),
                    series.pen()));
            series.addTo(legend, function.getKey());
        }
        legend.note(note).addBelow(sketch);
        return sketch.finish();
    }
}
