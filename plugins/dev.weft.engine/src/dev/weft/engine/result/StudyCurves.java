package dev.weft.engine.result;

import dev.weft.engine.study.StudyVocabulary;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The cost of a study's searches against time. A curve sums over the kernels that the study varies and over their
 * loops, with the first seed. It is left out if one of those kernels has no mapping.
 *
 * @param curves one for each setting of the other parameters
 */
public record StudyCurves(String title, List<SearchCurve> curves) {
    /** Each mapper by itself and, where several were tried, the best of them at each instant. */
    public static List<StudyCurves> of(StudyResult study) {
        Map<String, List<StudyPoint>> byMeasure = group(
                study.points().stream()
                        .filter(point -> !searches(point).isEmpty())
                        .toList(),
                point -> searches(point).get(0).measure());
        long kernels = byMeasure.values().stream()
                .flatMap(List::stream)
                .map(point -> point.label(StudyCurves::isKernel))
                .distinct()
                .count();
        String summed = kernels > 1 ? ", summed over " + kernels + " kernels" : "";
        List<StudyCurves> all = new ArrayList<>();
        byMeasure.forEach((measure, points) -> {
            // Mappers that give one mapping and end have no curve to speak of.
            if (points.stream()
                    .flatMap(point -> searches(point).stream())
                    .allMatch(curve -> curve.steps().size() == 1)) {
                return;
            }
            String title = measure + " against time" + summed;
            all.add(new StudyCurves(title, curves(points, kernels, parameter -> !isKernel(parameter))));
            if (group(points, point -> point.label(StudyCurves::isMapper)).size() > 1) {
                all.add(new StudyCurves(
                        title + ", with the best mapper for each",
                        curves(points, kernels, parameter -> !isKernel(parameter) && !isMapper(parameter))));
            }
        });
        return all.stream().filter(each -> !each.curves.isEmpty()).toList();
    }

    private static List<SearchCurve> curves(
            List<StudyPoint> points, long kernels, Predicate<Map.Entry<String, Value>> separates) {
        List<SearchCurve> curves = new ArrayList<>();
        group(points, point -> point.label(separates)).forEach((label, own) -> {
            List<SearchCurve> byKernel = group(own, point -> point.label(StudyCurves::isKernel)).values().stream()
                    .map(rivals -> SearchCurve.best(rivals.stream()
                            .map(point -> SearchCurve.sum(searches(point)))
                            .toList()))
                    .toList();
            if (byKernel.size() == kernels) {
                curves.add(SearchCurve.sum(byKernel).labelled(label));
            }
        });
        return curves;
    }

    private static List<SearchCurve> searches(StudyPoint point) {
        return point.runs().get(0).measurement().searches();
    }

    private static boolean isKernel(Map.Entry<String, Value> parameter) {
        return parameter.getValue() instanceof Value.Instance instance && instance.declaration() instanceof Kernel;
    }

    private static boolean isMapper(Map.Entry<String, Value> parameter) {
        return parameter.getKey().equals(StudyVocabulary.MAPPER);
    }

    private static Map<String, List<StudyPoint>> group(List<StudyPoint> points, Function<StudyPoint, String> key) {
        return points.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
