package dev.weft.report.chart;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.Formula;
import dev.weft.model.value.Value;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;

/** What a study's points are drawn over: its first knob that is a number, or else a switch, or their own numbers. */
record Abscissa(String name, ToDoubleFunction<StudyPoint> value) {
    static Abscissa of(StudyResult study) {
        return study.parameterNames().stream()
                .filter(name -> study.points().stream().allMatch(point -> Double.isFinite(knob(point, name))))
                .min(Comparator.comparing(name -> isSwitch(study, name)))
                .map(name -> new Abscissa(name, point -> knob(point, name)))
                .orElse(new Abscissa("design number", StudyPoint::number));
    }

    private static boolean isSwitch(StudyResult study, String name) {
        return study.points().stream().allMatch(point -> point.parameters().get(name) instanceof Value.Bool);
    }

    private static double knob(StudyPoint point, String name) {
        return Formula.numberOf(point.parameters().get(name)).orElse(Double.NaN);
    }
}
