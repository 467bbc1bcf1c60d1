package dev.weft.report.chart;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.Formula;
import java.util.function.ToDoubleFunction;

/** What a study's points are drawn over: its first knob that is a number, or else their own numbers. */
record Abscissa(String name, ToDoubleFunction<StudyPoint> value) {
    static Abscissa of(StudyResult study) {
        return study.parameterNames().stream()
                .filter(name -> study.points().stream().allMatch(point -> Double.isFinite(knob(point, name))))
                .findFirst()
                .map(name -> new Abscissa(name, point -> knob(point, name)))
                .orElse(new Abscissa("design number", StudyPoint::number));
    }

    private static double knob(StudyPoint point, String name) {
        return Formula.numberOf(point.parameters().get(name)).orElse(Double.NaN);
    }
}
