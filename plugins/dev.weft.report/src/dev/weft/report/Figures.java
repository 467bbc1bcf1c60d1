package dev.weft.report;

import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.TextReport;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The tables of one design's report: its metrics, its claims, its outputs and what they assume. */
record Figures(Html html, DesignResult result) {
    void add() {
        html.element("div.row", () -> html.element("section", this::metrics).element("section", () -> {
            expectations();
            published(html, result.published());
            outputs();
            list(
                    html,
                    "Summary",
                    result.details().map(Details::summary).orElse(List.of()).stream()
                            .map(line -> line.label().isEmpty() ? line.text() : line.label() + ": " + line.text())
                            .toList());
            list(html, "Assumptions", result.notes());
        }));
        if (!result.breakdowns().isEmpty()) {
            html.element("div.row", () -> result.breakdowns()
                    .forEach(breakdown -> html.element("section", () -> breakdown(breakdown))));
        }
    }

    private void breakdown(Breakdown breakdown) {
        Metric metric = breakdown.metric();
        table(
                html,
                metric.name() + " = " + TextReport.brief(breakdown.total()) + ", calibrated",
                List.of("Part", "Count", metric.unit().map(Unit::symbol).orElse("Value"), "Share"),
                breakdown.items(),
                item -> html.element("td", item.group() + (item.name().equals(item.group()) ? "" : ": " + item.name()))
                        .element("td.muted", count(item))
                        .element("td.number", TextReport.brief(item.value()))
                        .element("td.number", breakdown.share(item.value())));
    }

    private static String count(Breakdown.Item item) {
        return TextReport.brief(item.count()) + " "
                + (item.count() == 1 ? item.counted().replaceAll("s\\b", "") : item.counted());
    }

    private void metrics() {
        List<Metric> measured = result.definitions().stream()
                .filter(metric -> result.metrics().containsKey(metric.name()))
                .toList();
        metrics(html, measured, result.metrics());
    }

    static void metrics(Html html, List<Metric> measured, Map<String, Value> values) {
        table(html, "Metrics", List.of("Metric", "Value", "Meaning"), measured, metric -> html.element(
                        "td.term", () -> html.element("code", metric.name()))
                .element("td.number", TextReport.brief(values.get(metric.name())))
                .element("td.muted", () -> html.message(metric.help())));
    }

    private void expectations() {
        table(html, "Expectations", List.of("Expected", "Result"), result.expectations(), expectation -> {
            String style =
                    switch (expectation.status()) {
                        case HOLDS -> "good";
                        case FAILS -> "bad";
                        case SKIPPED -> "skipped";
                    };
            html.element("td", () -> html.element("code", expectation.text()))
                    .element("td.term " + style, expectation.status().name().toLowerCase(Locale.ROOT));
        });
    }

    static void published(Html html, List<DesignResult.PublishedFigure> figures) {
        table(
                html,
                "Published figures",
                List.of("Metric", "Published", "Here", "Source"),
                figures,
                figure -> html.element("td.term", () -> html.element("code", figure.metric()))
                        .element("td.number", TextReport.brief(figure.value()))
                        .element("td", TextReport.comparison(figure))
                        .element("td", figure.source()));
    }

    private void outputs() {
        table(html, "Outputs", List.of("Output", "Values"), result.outputs().entrySet(), output -> html.element(
                        "td.term",
                        () -> html.element(
                                "code",
                                output.getKey() + ": " + output.getValue().type()))
                .element("td", TextReport.preview(output.getValue())));
    }

    private static <T> void table(
            Html html, String title, List<String> headings, Collection<T> rows, Consumer<T> cells) {
        if (!rows.isEmpty()) {
            html.element("h3", title).table(headings, rows, cells);
        }
    }

    static void list(Html html, String title, List<String> items) {
        if (!items.isEmpty()) {
            html.element("h3", title)
                    .element("ul", () -> items.forEach(item -> html.element("li", () -> html.message(item))));
        }
    }
}
