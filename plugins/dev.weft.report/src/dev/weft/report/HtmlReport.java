package dev.weft.report;

import dev.weft.engine.image.Gallery;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyResult;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Wording;
import dev.weft.report.chart.CurvePlot;
import dev.weft.report.scene.Scene;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Writes an outcome as one page that needs no other file. Without scripts, it shows all slots together. */
public final class HtmlReport {
    private static final int MOST_SHEETS = 16;
    private static final int MOST_DIAGNOSTICS = 200;

    /** A picture has a view of each slot only while the views stay within so many figures. */
    private static final int MOST_SLOT_FIGURES = 20_000;

    private final Html html = new Html();

    private HtmlReport() {}

    public static void write(Outcome outcome, String title, Writer out) throws IOException {
        HtmlReport report = new HtmlReport();
        Html html = report.html;
        html.raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
                .raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .element("title", title + " - Weft report")
                .element("style", () -> html.raw(resource("report.css")))
                .raw("</head>\n<body>")
                .element("h1", "Weft report: " + title);
        report.diagnostics(outcome.diagnostics());
        if (outcome.studies().isEmpty()) {
            report.contents(outcome.results());
        }
        for (StudyResult study : outcome.studies()) {
            new StudySection(html, study).add();
            html.flush(out);
        }
        for (int index = 0; index < outcome.results().size(); index++) {
            report.design(outcome.results().get(index), index);
            html.flush(out);
        }
        html.element("script", () -> html.raw(resource("report.js")))
                .raw("</body></html>\n")
                .flush(out);
    }

    private static String resource(String name) {
        try (InputStream in = HtmlReport.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void diagnostics(List<Diagnostic> diagnostics) {
        html.element("ul", () -> {
            diagnostics.stream()
                    .sorted(Comparator.comparing(Diagnostic::severity))
                    .limit(MOST_DIAGNOSTICS)
                    .forEach(diagnostic -> html.element(
                            "li", () -> html.element("span." + diagnostic.severity(), diagnostic.severity() + " ")
                                    .element("code", diagnostic.location() + ": ")
                                    .message(diagnostic.message())));
            if (diagnostics.size() > MOST_DIAGNOSTICS) {
                html.element("li", "and " + (diagnostics.size() - MOST_DIAGNOSTICS) + " more, which result.json lists");
            }
        });
    }

    private void contents(List<DesignResult> results) {
        if (results.isEmpty()) {
            html.element("p.muted", "There is no result to show.");
        } else if (results.size() > 1) {
            html.table(
                    List.of("Design", "Runs", "Result"),
                    IntStream.range(0, results.size()).boxed().toList(),
                    index -> {
                        DesignResult result = results.get(index);
                        html.element("td", () -> html.raw("<a href=\"#design" + index + "\">")
                                        .text(result.design())
                                        .raw("</a>"))
                                .element("td", result.title())
                                .element("td", () -> verdict(result));
                    });
        }
    }

    private void verdict(DesignResult result) {
        html.element(
                result.verified() ? "span.good" : result.verdict().isEmpty() ? "span.muted" : "span.bad",
                result.verdictInWords());
        long failed = result.expectations().stream()
                .filter(expectation -> expectation.status() == DesignResult.Status.FAILS)
                .count();
        if (failed > 0) {
            html.text(", ").element("span.bad", Wording.count(failed, "expectation") + " not met");
        }
    }

    private void design(DesignResult result, int index) {
        html.raw("\n<h2 id=\"design" + index + "\">")
                .text(result.design() + ": " + result.title())
                .raw("</h2>");
        html.element("p", () -> {
            verdict(result);
            html.element(
                    "span.muted",
                    " · " + result.location().file() + ", line "
                            + result.location().line());
        });
        result.verdict()
                .flatMap(DesignResult.Verdict::mismatch)
                .ifPresent(mismatch -> html.element("p.bad", () -> html.message(mismatch)));
        new Figures(html, result).add();
        if (result.searches().stream().anyMatch(curve -> curve.steps().size() > 1)) {
            html.figure("The search", CurvePlot.of(result.searches()));
        }
        result.gallery().rows().forEach(this::images);
        List<Sheet> sheets = Illustrated.sheetsOf(result);
        sheets.stream().limit(MOST_SHEETS).forEach(this::sheet);
        if (sheets.size() > MOST_SHEETS) {
            html.element(
                    "p.muted",
                    () -> html.message((sheets.size() - MOST_SHEETS)
                            + " more are left out; `weft export --format svg` draws them all."));
        }
    }

    private void images(Gallery.Row row) {
        html.element("h3", row.title()).element("div.images", () -> row.panels()
                .forEach(panel -> html.element("figure", () -> html.element("figcaption", panel.title())
                        .raw("<img src=\"data:image/png;base64,")
                        .raw(Base64.getEncoder().encodeToString(panel.preview().png()))
                        .raw("\" alt=\"")
                        .text(panel.title())
                        .raw("\">")
                        .element("p.muted", panel.caption()))));
    }

    private void sheet(Sheet sheet) {
        html.element("section.sheet", () -> html.element("h3", sheet.title())
                .element("p", () -> html.message(sheet.caption()))
                .element("div.row", () -> sheet.pictures().forEach(picture -> picture(picture, sheet.slots()))));
    }

    private void picture(Picture picture, int slots) {
        Scene whole = picture.scene();
        boolean bySlot = picture.role() == Picture.Role.HARDWARE
                && slots > 0
                && (long) slots * whole.figures().size() <= MOST_SLOT_FIGURES;
        html.element("figure", () -> {
            html.element("figcaption", () -> {
                html.text(picture.title());
                if (bySlot) {
                    html.raw("<label>Slot <select autocomplete=\"off\">").element("option", "all");
                    IntStream.range(0, slots).forEach(slot -> html.element("option", Integer.toString(slot)));
                    html.raw("</select></label>");
                }
                html.raw("<label><input type=\"checkbox\" autocomplete=\"off\"> full size</label>");
            });
            html.element("div.frame", () -> {
                html.element("div", () -> html.raw(Svg.of(whole, picture.title())));
                for (int slot = 0; bySlot && slot < slots; slot++) {
                    html.raw("<div hidden>" + Svg.of(picture.scene(slot), picture.title() + ", slot " + slot)
                            + "</div>");
                }
            });
        });
    }
}
