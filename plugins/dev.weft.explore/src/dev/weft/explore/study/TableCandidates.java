package dev.weft.explore.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.study.Figure;
import dev.weft.engine.study.Formula;
import dev.weft.engine.study.Measurement;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.StudyVocabulary;
import dev.weft.engine.table.Columns;
import dev.weft.engine.table.StudyTable;
import dev.weft.explore.search.Knob;
import dev.weft.explore.search.Space;
import dev.weft.explore.table.DesignTable;
import dev.weft.model.source.Location;
import dev.weft.model.value.Value;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The rows of a table. A formula sees a row's knobs for nothing, and its other columns once it is paid for. */
final class TableCandidates implements Candidates {
    private static final String ROW = StudyTable.ROW;

    private final StudyPlan.Table source;
    private final Set<String> free = new HashSet<>(Set.of(ROW, StudyVocabulary.TABLE));
    private final Figures paid;
    private final Figures estimates;
    private final Space space;

    /** Some columns of the table. */
    private record Figures(List<String> names, DesignTable table) {
        /** Empty if the row lacks one of them. */
        Optional<Map<String, Value>> of(long row) {
            List<Double> numbers = table.evaluate(List.of(row)).get(0).objectives();
            Map<String, Value> values = new LinkedHashMap<>();
            for (int i = 0; i < numbers.size(); i++) {
                values.put(names.get(i), new Value.Real(numbers.get(i)));
            }
            return Optional.of(values).filter(any -> values.size() == names.size());
        }
    }

    TableCandidates(StudyPlan plan) {
        source = plan.table().orElseThrow();
        Columns columns = StudyTable.read(plan);
        free.addAll(columns.knobs().keySet());
        paid = figures(
                columns,
                Stream.concat(
                        Stream.concat(plan.goals().stream().map(StudyPlan.Goal::formula), plan.constraints().stream())
                                .map(Formula::reads),
                        plan.summary().all().stream().map(Figure::reads)));
        estimates = figures(columns, plan.method().estimates().stream().map(Formula::reads));
        space = paid.table().space();
    }

    private Figures figures(Columns columns, Stream<Map<String, Location>> reads) {
        List<String> names = reads.flatMap(read -> read.keySet().stream())
                .filter(name -> !free.contains(name))
                .distinct()
                .toList();
        return new Figures(names, DesignTable.of(columns, names));
    }

    @Override
    public List<Knob> knobs() {
        return space.knobs();
    }

    @Override
    public long size() {
        return space.size();
    }

    @Override
    public int[] levels(long design) {
        return space.levels(design);
    }

    @Override
    public Map<String, Value> varied(long design) {
        Map<String, Value> values = new LinkedHashMap<>(Map.of(ROW, Value.of(design)));
        paid.table()
                .parameters(design)
                .forEach((name, cell) -> values.put(name.equals(ROW) ? "knob_" + ROW : name, valueOf(cell)));
        return values;
    }

    private Value valueOf(Object cell) {
        if (cell instanceof Long whole) {
            return Value.of(whole);
        }
        return cell instanceof Double real ? new Value.Real(real) : new Value.Text(cell.toString(), source.location());
    }

    @Override
    public Map<String, Value> parameters(long design) {
        Map<String, Value> values = varied(design);
        values.putIfAbsent(StudyVocabulary.TABLE, source.stem());
        return values;
    }

    @Override
    public boolean isFree(Formula formula) {
        return free.containsAll(formula.reads().keySet());
    }

    @Override
    public Map<String, Value> estimated(long design) {
        return estimates.names().isEmpty() ? Map.of() : estimates.of(design).orElse(Map.of());
    }

    @Override
    public void measure(List<Long> designs, Consumer<Measured> finished) {
        for (long row : designs) {
            Measurement measurement = paid.of(row)
                    .map(Measurement::of)
                    .orElseGet(() -> Measurement.failed(paid.table().reason(row), Optional.empty()));
            finished.accept(new Measured(row, List.of(new StudyPoint.Run(0, measurement)), false));
        }
    }
}
