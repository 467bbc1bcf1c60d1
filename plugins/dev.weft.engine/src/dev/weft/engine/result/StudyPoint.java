package dev.weft.engine.result;

import dev.weft.engine.study.Formula;
import dev.weft.engine.study.Measurement;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * One evaluated design of a study.
 *
 * @param number tells it from the other designs of its study; in a table, its row
 * @param parameters the varied ones
 * @param metrics with several seeds, the means
 * @param objectives one for each of the study's, or none if it has failed
 * @param reason why it has failed or is excluded; otherwise empty
 * @param runs what each seed gave
 */
public record StudyPoint(
        long number,
        Map<String, Value> parameters,
        Map<String, Value> metrics,
        List<Double> objectives,
        Status status,
        String reason,
        List<Run> runs) {
    /** Only a point that is OK can be on the front. */
    public enum Status {
        OK,
        /** It has a result, which breaks a constraint. */
        EXCLUDED,
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The design with one seed. */
    public record Run(long seed, Measurement measurement) {}

    /** Those of the first seed, except that one fails if it fails with any. */
    public List<DesignResult.Expectation> expectations() {
        List<DesignResult.Expectation> all =
                new ArrayList<>(runs.get(0).measurement().expectations());
        for (Run run : runs) {
            List<DesignResult.Expectation> own = run.measurement().expectations();
            for (int i = 0; i < Math.min(all.size(), own.size()); i++) {
                if (own.get(i).status() == DesignResult.Status.FAILS) {
                    all.set(i, own.get(i));
                }
            }
        }
        return all;
    }

    public List<String> failedExpectations() {
        return expectations().stream()
                .filter(expectation -> expectation.status() == DesignResult.Status.FAILS)
                .map(DesignResult.Expectation::text)
                .toList();
    }

    /** The design's own published figures, beside the means. */
    public List<DesignResult.PublishedFigure> published() {
        return runs.get(0).measurement().published().stream()
                .map(figure -> figure.measured().isEmpty() || !metrics.containsKey(figure.metric())
                        ? figure
                        : new DesignResult.PublishedFigure(
                                figure.metric(),
                                figure.value(),
                                Formula.numberOf(metrics.get(figure.metric())),
                                figure.source()))
                .toList();
    }

    /** The assumptions and the warnings. */
    public List<String> notes() {
        return runs.stream()
                .flatMap(run -> run.measurement().notes().stream())
                .distinct()
                .toList();
    }

    /** Why it is off the front whatever its figures, or else which expectations it fails; often empty. */
    public String remark() {
        List<String> failed = failedExpectations();
        return !reason.isEmpty() || failed.isEmpty()
                ? reason
                : failed.stream().map(Wording::quote).collect(Collectors.joining(", ", "fails ", ""));
    }

    /** Its parameters, as in {@code size = 4, style = crossbar}. */
    public String label() {
        return parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + " = " + parameter.getValue())
                .collect(Collectors.joining(", "));
    }

    /** Some of its parameters, as a legend has them: a word stands for itself. */
    public String label(Predicate<Map.Entry<String, Value>> wanted) {
        return parameters.entrySet().stream()
                .filter(wanted)
                .map(parameter -> parameter.getValue() instanceof Value.Word
                        ? parameter.getValue().toString()
                        : parameter.getKey() + " = " + parameter.getValue())
                .collect(Collectors.joining(", "));
    }
}
