package dev.weft.engine.result;

import dev.weft.engine.image.Gallery;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Location;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that is known of one design after it has been mapped, and perhaps simulated.
 *
 * @param title what ran on what
 * @param verdict empty if nothing was simulated
 * @param metrics only those that have a value
 * @param definitions of every metric that the design may have
 * @param breakdowns of the metrics that are sums of parts
 * @param notes the assumptions that the figures rest on
 * @param searches how a mapper other than the default came to its mappings
 */
public record DesignResult(
        String design,
        Location location,
        String family,
        String title,
        Optional<Verdict> verdict,
        Map<String, Value> metrics,
        List<Metric> definitions,
        List<Breakdown> breakdowns,
        Map<String, Tensor> outputs,
        List<Expectation> expectations,
        List<PublishedFigure> published,
        List<String> notes,
        List<SearchCurve> searches,
        Optional<Details> details,
        Gallery gallery) {
    /** The comparison with the reference, with the first difference if it failed. */
    public record Verdict(Verification kind, Optional<String> mismatch) {}

    /** What became of an {@code expect}. */
    public enum Status {
        HOLDS,
        FAILS,
        SKIPPED
    }

    /** An {@code expect}, as it was written. */
    public record Expectation(String text, Status status, Location location) {}

    /** A figure from the literature. It has no measured value where it is skipped. */
    public record PublishedFigure(String metric, double value, OptionalDouble measured, String source) {}

    public boolean verified() {
        return verdict.filter(comparison -> comparison.mismatch().isEmpty()).isPresent();
    }

    public String verdictInWords() {
        return verdict.map(comparison -> verified() ? "verified (" + comparison.kind() + ")" : "NOT VERIFIED")
                .orElse("mapped and checked");
    }
}
