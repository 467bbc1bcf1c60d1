package dev.weft.family.array.cost;

import dev.weft.engine.result.Breakdown;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Sums counts times prices. The counts are kept, so that prices can be fitted to measurements. */
final class Ledger {
    /** In the order in which they are shown. */
    enum Group {
        UNITS,
        MEMORY,
        MOVES,
        REGISTERS,
        SWITCHES,
        LINKS,
        CONFIGURATION,
        CONTROL,
        IDLE,
        HOST,
        LEAKAGE
    }

    private final Map<Group, Map<String, Breakdown.Item>> groups = new EnumMap<>(Group.class);

    void add(Group group, String name, double count, String counted, double price) {
        if (count > 0) {
            String label = group.name().toLowerCase(Locale.ROOT);
            groups.computeIfAbsent(group, any -> new LinkedHashMap<>())
                    .merge(
                            name,
                            new Breakdown.Item(label, name, count, counted, count * price),
                            (sum, next) -> with(sum, sum.count() + next.count(), sum.value() + next.value()));
        }
    }

    List<Breakdown.Item> items() {
        return groups.values().stream()
                .flatMap(group -> group.values().stream())
                .map(item -> with(item, Breakdown.rounded(item.count()), Breakdown.rounded(item.value())))
                .toList();
    }

    private static Breakdown.Item with(Breakdown.Item item, double count, double value) {
        return new Breakdown.Item(item.group(), item.name(), count, item.counted(), value);
    }
}
