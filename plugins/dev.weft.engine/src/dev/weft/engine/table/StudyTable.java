package dev.weft.engine.table;

import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.StudyVocabulary;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the columns that a study names. A name that the table lacks is a fault of the study, where it stands. */
public final class StudyTable {
    /** What a formula calls the number of a row. */
    public static final String ROW = "row";

    private StudyTable() {}

    /** Its figures are all that the study's formulas read, beside the knobs, {@code row} and {@code table}. */
    public static Columns read(StudyPlan plan) {
        StudyPlan.Table table = plan.table().orElseThrow();
        if (!Files.isRegularFile(table.file())) {
            throw new ModelException(table.location(), "there is no file " + Wording.quote(table.file()));
        }
        Map<String, Location> reads = new LinkedHashMap<>();
        Stream.of(
                        plan.goals().stream().map(StudyPlan.Goal::formula).toList(),
                        plan.constraints(),
                        plan.method().estimates())
                .flatMap(List::stream)
                .forEach(formula -> formula.reads().forEach(reads::putIfAbsent));
        plan.summary().all().forEach(figure -> figure.reads().forEach(reads::putIfAbsent));
        reads.keySet().removeAll(List.of(ROW, StudyVocabulary.TABLE));
        Sheet sheet = Sheet.read(table.file(), table.knobs(), List.copyOf(reads.keySet()));
        Diagnostics unknown = new Diagnostics();
        table.knobs().forEach(name -> unknown.attempt(() -> require(name, table.knobsLocation(), table, sheet)));
        reads.forEach((name, place) -> unknown.attempt(() -> require(name, place, table, sheet)));
        unknown.throwIfErrors();
        List<String> knobs = sheet.header().knobs(table.knobs());
        for (String name : plan.summary().groupBy()) {
            if (!knobs.contains(name)) {
                throw new ModelException(
                        plan.summary().groupByLocation(),
                        "the table has no knob " + Wording.quote(name) + Wording.hint(name, knobs));
            }
        }
        reads.keySet().removeAll(knobs);
        return new Columns(sheet, knobs, List.copyOf(reads.keySet()));
    }

    private static void require(String name, Location place, StudyPlan.Table table, Sheet sheet) {
        sheet.header().lack(name).ifPresent(lack -> {
            // A name from the command line stands nowhere, so the header is the nearest place.
            throw place.file().equals(table.file().toString())
                    ? sheet.header().row().trimmed().fault("the table " + lack)
                    : new ModelException(place, Wording.quote(table.file().getFileName()) + " " + lack);
        });
    }
}
