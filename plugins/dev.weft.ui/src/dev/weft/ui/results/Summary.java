package dev.weft.ui.results;

import dev.weft.builder.DesignReport;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.TextReport;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.ui.Tone;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Words a design's result for the Results view, the most urgent first. */
final class Summary {
    /** How a line is set. The cells of a row are separated by tabs. */
    enum Kind {
        VERDICT,
        HEADING,
        TEXT,
        ROW
    }

    record Words(String text, Tone tone) {}

    /** The place is where a double click leads. */
    record Line(Kind kind, List<Words> words, Optional<Location> place) {}

    private static final int MAX_DIAGNOSTICS = 5;
    private static final double PERCENT = 100;

    private final List<Line> lines = new ArrayList<>();

    private Summary() {}

    static List<Line> message(String headline, String advice) {
        Summary summary = new Summary();
        summary.add(Kind.VERDICT, new Words(headline, Tone.QUIET));
        summary.add(Kind.TEXT, plain(advice));
        return summary.lines;
    }

    static List<Line> of(DesignReport report, boolean isCurrent) {
        Summary summary = new Summary();
        DesignReport.Figures figures = report.figures();
        summary.verdict(report, isCurrent);
        summary.diagnostics(report);
        summary.expectations(figures.expectations());
        summary.metrics(figures.metrics(), report.previous());
        summary.published(figures.published());
        summary.bounds(figures.bounds());
        summary.heading("Assumes", figures.notes());
        figures.notes().forEach(note -> summary.add(Kind.TEXT, quiet(note)));
        return summary.lines;
    }

    private void verdict(DesignReport report, boolean isCurrent) {
        DesignReport.Figures figures = report.figures();
        String verdict = figures.verdict();
        if (report.state() == DesignReport.State.VERIFIED && report.hasErrors()) {
            verdict += report.failedExpectations() > 0 ? ", not as expected" : ", with errors";
        }
        add(
                Kind.VERDICT,
                report.location(),
                new Words(
                        Character.toUpperCase(verdict.charAt(0)) + verdict.substring(1),
                        isCurrent ? Tone.of(report) : Tone.QUIET));
        String title = figures.title().isEmpty() ? report.design() : figures.title();
        add(
                Kind.TEXT,
                quiet(title + (report.isAsWritten() ? "" : ", " + report.variation())),
                new Words(isCurrent ? "" : " (out of date)", Tone.NOTICE));
        if (report.state() == DesignReport.State.NOT_SIMULATED) {
            add(
                    Kind.TEXT,
                    plain("It needs longer than the time budget for a save. Run it with the link above the"
                            + " design, or raise the budget in Window > Preferences > Weft."));
        }
        if (!figures.mismatch().isEmpty()) {
            add(Kind.HEADING, plain("First mismatch"));
            add(Kind.TEXT, new Words(figures.mismatch(), Tone.BAD));
        }
    }

    /** Without the mismatch, which has its own section. */
    private void diagnostics(DesignReport report) {
        String mismatch = report.figures().mismatch();
        List<Diagnostic> shown = report.diagnostics().stream()
                .filter(diagnostic ->
                        mismatch.isEmpty() || !diagnostic.message().endsWith(mismatch))
                .toList();
        heading("Problems", shown);
        for (Diagnostic diagnostic : shown.subList(0, Math.min(shown.size(), MAX_DIAGNOSTICS))) {
            Location place = diagnostic.location();
            add(
                    Kind.TEXT,
                    place,
                    quiet(Path.of(place.file()).getFileName() + ":" + place.line() + "  "),
                    new Words(diagnostic.message(), diagnostic.isError() ? Tone.BAD : Tone.NOTICE));
        }
        if (shown.size() > MAX_DIAGNOSTICS) {
            add(Kind.TEXT, quiet("and " + (shown.size() - MAX_DIAGNOSTICS) + " more"));
        }
    }

    private void expectations(List<DesignResult.Expectation> expectations) {
        heading("Expectations", expectations);
        for (DesignResult.Expectation expectation : expectations) {
            Words status =
                    switch (expectation.status()) {
                        case HOLDS -> new Words("holds", Tone.GOOD);
                        case FAILS -> new Words("fails", Tone.BAD);
                        case SKIPPED -> quiet("skipped");
                    };
            add(Kind.ROW, expectation.location(), plain(expectation.text() + "\t"), status);
        }
    }

    /** Less is not always better, so a change has no colour of praise or blame. */
    private void metrics(Map<String, String> metrics, Map<String, String> previous) {
        if (!metrics.isEmpty()) {
            add(Kind.HEADING, plain("Metrics"), quiet(previous.isEmpty() ? "" : "\t\tsince last run"));
        }
        metrics.forEach((name, value) -> {
            // The host's own timings differ in every run, and would drown the changes that matter.
            boolean isTiming = name.equals(Metric.MAP_MS.name()) || name.equals(Metric.SIMULATE_MS.name());
            String before = isTiming ? value : previous.getOrDefault(name, value);
            add(
                    Kind.ROW,
                    new Words(name + "\t" + brief(value), isTiming ? Tone.QUIET : Tone.PLAIN),
                    new Words(before.equals(value) ? "" : "\t" + change(before, value), Tone.LINK));
        });
    }

    private void published(List<DesignReport.Published> figures) {
        if (!figures.isEmpty()) {
            add(Kind.HEADING, plain("Published"), quiet("\tfigure\tmeasured"));
        }
        for (DesignReport.Published figure : figures) {
            String measured = figure.measured().stream()
                    .map(value -> TextReport.brief(value) + percent(figure.value(), value))
                    .findFirst()
                    .orElse("skipped");
            add(Kind.ROW, plain(figure.metric() + "\t" + TextReport.brief(figure.value()) + "\t" + measured));
            add(Kind.TEXT, quiet(figure.source()));
        }
    }

    private void bounds(List<Details.Line> bounds) {
        heading("What bounds it", bounds);
        bounds.forEach(
                line -> add(Kind.TEXT, quiet(line.label().isEmpty() ? "" : line.label() + "  "), plain(line.text())));
    }

    private static String change(String before, String now) {
        if (number(before).isEmpty() || number(now).isEmpty()) {
            return "was " + before;
        }
        double from = number(before).getAsDouble();
        double to = number(now).getAsDouble();
        return (to > from ? "+" : "") + TextReport.brief(to - from) + percent(from, to);
    }

    private static String percent(double from, double to) {
        return from == 0 ? "" : String.format(Locale.ROOT, " (%+.1f%%)", PERCENT * (to - from) / Math.abs(from));
    }

    /** A whole number stays as it is, since a double could round it. */
    private static String brief(String value) {
        return value.contains(".") ? TextReport.brief(Double.parseDouble(value)) : value;
    }

    private static OptionalDouble number(String value) {
        try {
            return OptionalDouble.of(Double.parseDouble(value));
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    private void heading(String text, List<?> contents) {
        if (!contents.isEmpty()) {
            add(Kind.HEADING, plain(text));
        }
    }

    private void add(Kind kind, Words... words) {
        lines.add(new Line(kind, List.of(words), Optional.empty()));
    }

    private void add(Kind kind, Location place, Words... words) {
        lines.add(new Line(kind, List.of(words), Optional.of(place)));
    }

    private static Words plain(String text) {
        return new Words(text, Tone.PLAIN);
    }

    private static Words quiet(String text) {
        return new Words(text, Tone.QUIET);
    }
}
