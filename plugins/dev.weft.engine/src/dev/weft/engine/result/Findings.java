package dev.weft.engine.result;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.model.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Collects what a family finds out about one design. */
public final class Findings {
    private final Map<Metric, Value> metrics = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<Metric, Breakdown> breakdowns = new HashMap<>();
    private Details details;

    public void put(Metric metric, long value) {
        metrics.put(metric, Value.of(value));
    }

    public void put(Metric metric, boolean value) {
        metrics.put(metric, new Value.Bool(value));
    }

    public void put(Metric metric, double value) {
        metrics.put(
                metric,
                metric.unit()
                        .<Value>map(unit -> new Value.Measured(value, unit))
                        .orElse(new Value.Real(value)));
    }

    /** Sets a metric to the sum of its parts. */
    public void put(Breakdown breakdown) {
        put(breakdown.metric(), breakdown.total());
        breakdowns.put(breakdown.metric(), breakdown);
    }

    /** An assumption that the figures rest on, such as "ideal memory". */
    public void note(String note) {
        notes.add(note);
    }

    public void setDetails(Details familyDetails) {
        details = familyDetails;
    }

    /** The metrics that have a value, in the given order. */
    public Map<String, Value> metrics(List<Metric> order) {
        Map<String, Value> ordered = new LinkedHashMap<>();
        order.stream().filter(metrics::containsKey).forEach(metric -> ordered.put(metric.name(), metrics.get(metric)));
        return ordered;
    }

    /** In the given order. */
    public List<Breakdown> breakdowns(List<Metric> order) {
        return order.stream()
                .filter(breakdowns::containsKey)
                .map(breakdowns::get)
                .toList();
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public Optional<Details> details() {
        return Optional.ofNullable(details);
    }
}
