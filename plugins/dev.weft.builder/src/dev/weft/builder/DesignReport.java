package dev.weft.builder;

import dev.weft.engine.image.Gallery;
import dev.weft.engine.result.DesignOutcome;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.kernel.data.DataType;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the workbench keeps of a design's latest run. The values of its outputs are in {@link Results#output}.
 *
 * @param variation how a launch departed from the design's text, in words; empty if it did not
 * @param previous the metrics of the last run that had any, and other files or settings
 * @param stamps the state of the files that the run has read
 */
public record DesignReport(
        String design,
        String variation,
        Location location,
        State state,
        Figures figures,
        Map<String, String> previous,
        List<Diagnostic> diagnostics,
        Map<String, String> stamps) {
    /** How far the design got. */
    public enum State {
        VERIFIED,
        /** It ran, and differs from its reference. */
        WRONG,
        /** It was over the time budget. */
        NOT_SIMULATED,
        /** An error has stopped it. */
        FAILED
    }

    /** A figure from the literature, and the measured one unless it was skipped. */
    public record Published(String metric, double value, List<Double> measured, String source) {}

    /** One of the run's images, by the title of its row. {@link Results#image} has its pixels. */
    public record Image(String row, String title, String caption) {}

    /**
     * A {@link DesignResult} in a form that can be stored.
     *
     * @param mismatch the first difference from the reference, or empty
     * @param metrics as the JSON document spells them
     */
    public record Figures(
            String title,
            String verdict,
            String mismatch,
            Map<String, String> metrics,
            List<DesignResult.Expectation> expectations,
            List<Published> published,
            List<Details.Line> bounds,
            List<String> notes,
            Map<String, DataType> outputs,
            List<Image> images) {
        static Figures none(String verdict) {
            return new Figures(
                    "", verdict, "", Map.of(), List.of(), List.of(), List.of(), List.of(), Map.of(), List.of());
        }

        static Figures of(DesignResult result, List<Gallery.Row> rows) {
            Map<String, String> metrics = new LinkedHashMap<>();
            result.metrics().forEach((name, value) -> metrics.put(name, value.toString()));
            Map<String, DataType> outputs = new LinkedHashMap<>();
            result.outputs().forEach((name, values) -> outputs.put(name, values.type()));
            return new Figures(
                    result.title(),
                    result.verdictInWords(),
                    result.verdict().flatMap(DesignResult.Verdict::mismatch).orElse(""),
                    metrics,
                    result.expectations(),
                    result.published().stream()
                            .map(figure -> new Published(
                                    figure.metric(),
                                    figure.value(),
                                    figure.measured().stream().boxed().toList(),
                                    figure.source()))
                            .toList(),
                    result.details().map(Details::summary).orElse(List.of()),
                    result.notes(),
                    outputs,
                    rows.stream()
                            .flatMap(row -> row.panels().stream()
                                    .map(panel -> new Image(row.title(), panel.title(), panel.caption())))
                            .toList());
        }
    }

    private static final Figures STOPPED = Figures.none("cannot be built");

    static DesignReport of(
            DesignOutcome outcome, List<Gallery.Row> images, String variation, Map<String, String> stamps) {
        State state = outcome.result()
                .map(result -> result.verified() ? State.VERIFIED : State.WRONG)
                .orElse(outcome.overBudget() ? State.NOT_SIMULATED : State.FAILED);
        Figures figures = outcome.result()
                .map(result -> Figures.of(result, images))
                .orElse(outcome.overBudget() ? Figures.none("not simulated") : STOPPED);
        return new DesignReport(
                outcome.design(),
                variation,
                outcome.location(),
                state,
                figures,
                Map.of(),
                outcome.diagnostics(),
                stamps);
    }

    /** Whether no file that the run has read has changed on disk. */
    public boolean isCurrent() {
        return BuildRecord.areCurrent(stamps);
    }

    public boolean isAsWritten() {
        return variation.isEmpty();
    }

    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    public long failedExpectations() {
        return figures.expectations().stream()
                .filter(expectation -> expectation.status() == DesignResult.Status.FAILS)
                .count();
    }

    /** The II, the cycles and the verdict, in one line. */
    public String summary() {
        List<String> parts = new ArrayList<>();
        Optional.ofNullable(figures.metrics().get("ii")).ifPresent(ii -> parts.add("II " + ii));
        Optional.ofNullable(figures.metrics().get("cycles")).ifPresent(cycles -> parts.add(cycles + " cycles"));
        parts.add(figures.verdict() + (state == State.NOT_SIMULATED ? " (over the time budget)" : ""));
        long failed = failedExpectations();
        if (failed > 0) {
            parts.add(failed + (failed == 1 ? " expectation fails" : " expectations fail"));
        }
        return String.join(", ", parts);
    }

    /** Neither a broken save nor running the same thing again loses the comparison with the run before. */
    DesignReport after(DesignReport earlier) {
        boolean isRepeat = variation.equals(earlier.variation) && earlier.isCurrent();
        Map<String, String> before =
                isRepeat || earlier.figures.metrics().isEmpty() ? earlier.previous : earlier.figures.metrics();
        return new DesignReport(design, variation, location, state, figures, before, diagnostics, stamps);
    }

    DesignReport stoppedBy(List<Diagnostic> errors, Map<String, String> newStamps) {
        return new DesignReport(design, variation, location, State.FAILED, STOPPED, Map.of(), errors, newStamps)
                .after(this);
    }
}
