package dev.weft.engine.result;

import dev.weft.kernel.data.Tensor;
import dev.weft.model.value.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results as a person reads them in a terminal: a verdict, and under it a few labelled lines. */
public final class TextReport {
    private static final int LABEL_WIDTH = 11;
    private static final int LINE_WIDTH = 110;
    private static final int SHOWN_VALUES = 8;
    private static final double PERCENT = 100;

    private final StringBuilder text = new StringBuilder();

    private TextReport() {}

    public static String of(List<DesignResult> results, boolean withMappings) {
        TextReport report = new TextReport();
        results.forEach(result -> report.add(result, withMappings));
        return report.text + tally(results);
    }

    /** The line that ends a report of several simulations, or nothing. */
    public static String tally(List<DesignResult> results) {
        if (results.size() < 2
                || results.stream().anyMatch(result -> result.verdict().isEmpty())) {
            return "";
        }
        return "\n" + results.stream().filter(DesignResult::verified).count() + " of " + results.size()
                + " results verified\n";
    }

    private void add(DesignResult result, boolean withMapping) {
        text.append(text.length() == 0 ? "" : "\n")
                .append(result.design())
                .append(": ")
                .append(result.title())
                .append(", ")
                .append(result.verdictInWords())
                .append('\n');
        result.verdict().flatMap(DesignResult.Verdict::mismatch).ifPresent(mismatch -> line("mismatch", mismatch));
        result.details().ifPresent(details -> details.summary().forEach(line -> line(line.label(), line.text())));
        line(
                "metrics",
                result.metrics().entrySet().stream()
                        .map(metric -> metric.getKey() + "=" + brief(metric.getValue()))
                        .collect(Collectors.joining("  ")));
        result.breakdowns().forEach(breakdown -> line(breakdown.label(), shares(breakdown)));
        result.outputs()
                .forEach((name, values) -> line(
                        "output",
                        name + (values.type().isScalar() ? "" : ": " + values.type()) + " = " + preview(values)));
        for (DesignResult.Expectation expectation : result.expectations()) {
            String status = expectation.status() == DesignResult.Status.FAILS
                    ? "FAILS"
                    : expectation.status().name().toLowerCase(Locale.ROOT);
            line("expect", expectation.text() + ": " + status);
        }
        result.published().forEach(figure -> line("published", published(figure)));
        if (!result.notes().isEmpty()) {
            line("assumes", String.join("; ", result.notes()));
        }
        if (withMapping) {
            result.details().ifPresent(details -> details.listing().forEach(line -> line(line.label(), line.text())));
        }
    }

    private static String shares(Breakdown breakdown) {
        return breakdown.groups().entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(group -> group.getKey() + "=" + breakdown.share(group.getValue()))
                .collect(Collectors.joining("  "));
    }

    /** A metric as a person reads it. */
    public static String brief(Value metric) {
        if (metric instanceof Value.Real real) {
            return brief(real.value());
        }
        return metric instanceof Value.Measured measured ? brief(measured.value()) : metric.toString();
    }

    /** To four digits, or to all those before the point: a zero there would pass for a digit. */
    public static String brief(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        return number == (long) number || Math.abs(number) >= 1e4 && Math.abs(number) < Long.MAX_VALUE
                ? Long.toString(Math.round(number))
                : new BigDecimal(number)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** The first values. */
    public static String preview(Tensor values) {
        return IntStream.range(0, Math.min(SHOWN_VALUES, values.size()))
                .mapToObj(values::format)
                .collect(Collectors.joining(", ", "", values.size() > SHOWN_VALUES ? ", ..." : ""));
    }

    public static String published(DesignResult.PublishedFigure figure) {
        return figure.metric() + " = " + brief(figure.value()) + " (" + figure.source() + "): " + comparison(figure);
    }

    /** What was measured, and how far it is from the published figure. */
    public static String comparison(DesignResult.PublishedFigure figure) {
        if (figure.measured().isEmpty()) {
            return "skipped";
        }
        double difference = figure.measured().getAsDouble() - figure.value();
        return "measured " + brief(figure.measured().getAsDouble()) + ", difference " + (difference > 0 ? "+" : "")
                + brief(difference)
                + (figure.value() == 0
                        ? ""
                        : String.format(Locale.ROOT, " (%+.1f%%)", PERCENT * difference / figure.value()));
    }

    private void line(String label, String words) {
        line(text, label, words);
    }

    /** Long lines break between words, and go on under their start. */
    static void line(StringBuilder text, String label, String words) {
        String margin = "  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
        int room = LINE_WIDTH - margin.length();
        int start = 0;
        while (words.length() - start > room && words.lastIndexOf(' ', start + room) > start) {
            int end = words.lastIndexOf(' ', start + room);
            text.append(margin).append(words.substring(start, end).strip()).append('\n');
            margin = " ".repeat(margin.length());
            start = end + 1;
        }
        text.append(margin).append(words.substring(start).strip()).append('\n');
    }
}
