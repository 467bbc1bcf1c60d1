package dev.weft.report;

import dev.weft.engine.result.StudyCurves;
import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.result.StudyText;
import dev.weft.engine.study.StudyVocabulary;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.report.chart.CurvePlot;
import dev.weft.report.chart.StudyPlot;
import java.util.List;
import java.util.stream.Stream;

/** One study in a report: its plots, its own figures, and its points. */
record StudySection(Html html, StudyResult study) {
    private static final int MOST_ROWS = 500;
    private static final int MOST_NOTES = 50;

    void add() {
        html.element("h2", study.study()).element("p", study.summary());
        html.element("div.plots", () -> {
            StudyPlot.of(study).forEach(plot -> html.figure(plot.title(), plot.scene()));
            StudyCurves.of(study).forEach(chart -> html.figure(chart.title(), CurvePlot.of(chart.curves())));
            html.element("section", this::figures);
        });
        summary();
        points("The front", study.frontPoints());
        points(
                study.front().isEmpty() ? "Points" : "Other points",
                study.points().stream().filter(point -> !study.isOnFront(point)).toList());
    }

    private void figures() {
        List<Metric> measured = StudyVocabulary.METRICS.stream()
                .filter(metric -> study.metrics().containsKey(metric.name()))
                .toList();
        Figures.metrics(html, measured, study.metrics());
        StudyText.repeats(study).ifPresent(repeats -> html.element("p.muted", "Repeats: " + repeats + "."));
        if (!study.derived().figures().isEmpty()) {
            html.element("h3", "Figures")
                    .table(
                            List.of("Figure", "Value", "Formula"),
                            study.derived().figures(),
                            figure -> html.element("td.term", () -> html.element("code", figure.name()))
                                    .element(
                                            figure.value().isPresent() ? "td.number" : "td",
                                            () -> html.message(figure.inWords()))
                                    .element("td.muted", () -> html.element("code", figure.formula())));
        }
        Figures.published(html, study.published());
        Figures.list(
                html,
                "Assumptions and warnings",
                study.notes().stream().limit(MOST_NOTES).toList());
    }

    private void summary() {
        List<List<String>> table = study.derived().table();
        if (!table.isEmpty()) {
            html.element("h3", "Summary")
                    .element(
                            "div.points",
                            () -> html.table(
                                    table.get(0),
                                    table.stream().skip(1).limit(MOST_ROWS).toList(),
                                    row -> row.forEach(cell -> html.element("td.number", cell))));
            Figures.list(
                    html,
                    "Empty cells",
                    study.derived().gaps().stream().limit(MOST_NOTES).toList());
        }
    }

    private void points(String title, List<StudyPoint> points) {
        if (points.isEmpty()) {
            return;
        }
        List<String> headings = StudyText.headings(study);
        List<String> all = Stream.concat(headings.stream(), Stream.of("")).toList();
        html.element("h3", title)
                .element(
                        "div.points",
                        () -> html.table(all, points.stream().limit(MOST_ROWS).toList(), point -> {
                            StudyText.cells(study, point, headings).forEach(cell -> html.element("td.number", cell));
                            html.element("td", () -> html.element(
                                            point.status() == StudyPoint.Status.FAILED ? "span.bad" : "span.muted",
                                            point.status() == StudyPoint.Status.OK ? "" : point.status() + ": ")
                                    .message(point.remark()));
                        }));
        if (points.size() > MOST_ROWS) {
            html.element("p.muted", "and " + (points.size() - MOST_ROWS) + " more, which points.csv lists");
        }
    }
}
