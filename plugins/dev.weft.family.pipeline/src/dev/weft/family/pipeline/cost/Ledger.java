package dev.weft.family.pipeline.cost;

import dev.weft.engine.result.Breakdown;
import dev.weft.engine.vocabulary.Metric;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sums the terms of a breakdown that have one group, name and unit. */
final class Ledger {
    private final Map<Key, double[]> sums = new LinkedHashMap<>();

    private record Key(String group, String name, String counted) {}

    void add(String group, String name, double count, String counted, double value) {
        if (count > 0) {
            double[] sum = sums.computeIfAbsent(new Key(group, name, counted), any -> new double[2]);
            sum[0] += count;
            sum[1] += value;
        }
    }

    Breakdown as(Metric metric, String label, double factor) {
        List<Breakdown.Item> items = new ArrayList<>();
        sums.forEach((key, sum) -> items.add(new Breakdown.Item(
                key.group(),
                key.name(),
                Breakdown.rounded(sum[0]),
                key.counted(),
                Breakdown.rounded(sum[1] * factor))));
        return new Breakdown(metric, label, items);
    }
}
