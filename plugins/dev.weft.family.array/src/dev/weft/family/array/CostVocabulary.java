package dev.weft.family.array;

import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.array.cost.Price;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Dimension;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The settings that state what an array's parts cost, and the metrics that follow from them. */
final class CostVocabulary {
    private static final int LARGEST_EXPONENT = 4;
    private static final SettingType<Double> AREA = SettingType.amount("um2");
    private static final SettingType<Double> ENERGY = SettingType.amount("pJ");
    private static final SettingType<Double> POWER_DENSITY = SettingType.amount(
            new Unit("uW/um2", BigDecimal.ONE.scaleByPowerOfTen(6), Dimension.POWER.per(Dimension.AREA)),
            "a power for an area, such as `2 mW/mm2`");

    static final SettingKey<List<String>> UNIT_OPS =
            SettingKey.optional("ops", OperationGroups.ANY_OPERATION.list(), "The operations that the unit runs.");
    static final SettingKey<Double> UNIT_AREA = SettingKey.optional("area", AREA, "The unit's area.");
    static final SettingKey<Double> UNIT_ENERGY = SettingKey.optional("energy", ENERGY, "One operation's energy.");
    static final SettingKey<Integer> UNIT_WIDTH =
            SettingKey.optional("width", SettingType.integer(1, 64), "The width that the figures are for.");
    static final SettingKey<Double> UNIT_EXPONENT =
            SettingKey.optional("exponent", exponent(), "The power of the width with which they grow.");

    static final SettingKey<List<UnitEntry>> UNITS = SettingKey.optional(
            "units",
            unitEntry().list(),
            "Functional units, each with `ops`, `area`, `energy`, and the `width` and `exponent` that scale them.");
    static final SettingKey<Value.Text> SOURCE =
            SettingKey.optional("cost_source", SettingType.text(), "Where the costs come from, for the result to say.");
    static final SettingKey<List<Settings>> COSTS = SettingKey.optional(
            "costs",
            pairs(ownSettings().toList(), "`idle_energy = 2 pJ`").list(),
            "Many cost settings at once, such as the library's `Cells40nm`. Those written on their own win.");

    static final Metric AREA_UM2 = Metric.in("um2", "area_um2", "The array without memory and host; calibrated.");
    static final Metric ENERGY_PJ =
            Metric.in("pJ", "energy_pj", "The whole run, with the host and configuration; calibrated.");
    static final Metric ITERATION_ENERGY_PJ =
            Metric.in("pJ", "iteration_energy_pj", "One iteration of the loop with the largest II; calibrated.");
    static final Metric POWER_MW =
            Metric.in("mW", "power_mw", "The mean at the clock, over the run or a graph's iteration; calibrated.");

    /**
     * What one place says about a unit.
     *
     * @param fields one setting each, in the order in which they are written
     */
    record UnitEntry(Value.Word name, List<Settings> fields) {}

    private CostVocabulary() {}

    static SettingKey<Double> setting(Price price) {
        SettingType<Double> type =
                switch (price.measure()) {
                    case AREA -> AREA;
                    case ENERGY -> ENERGY;
                    case POWER_DENSITY -> POWER_DENSITY;
                };
        return SettingKey.optional(price.setting(), type, price.help());
    }

    static Stream<SettingKey<?>> peSettings() {
        return Stream.concat(
                Stream.of(UNITS),
                Arrays.stream(Price.values())
                        .filter(price -> price != Price.HOST_ENERGY)
                        .map(CostVocabulary::setting));
    }

    static Stream<SettingKey<?>> architectureSettings() {
        return Stream.concat(Stream.of(COSTS), ownSettings());
    }

    private static Stream<SettingKey<?>> ownSettings() {
        return Stream.concat(peSettings(), Stream.of(setting(Price.HOST_ENERGY), SOURCE));
    }

    private static SettingType<Double> exponent() {
        String description = "a number from 0 to " + LARGEST_EXPONENT;
        return new SettingType<>(description, List.of(), (value, subject, place) -> {
            double exponent = Values.real(value, place);
            if (exponent >= 0 && exponent <= LARGEST_EXPONENT) {
                return exponent;
            }
            throw Values.mismatch(description, value, place);
        });
    }

    private static SettingType<UnitEntry> unitEntry() {
        SettingType<List<Settings>> fields = pairs(
                        List.of(UNIT_OPS, UNIT_AREA, UNIT_ENERGY, UNIT_WIDTH, UNIT_EXPONENT), "`area = 2 um2`")
                .list();
        String description = "a unit, such as `adder = [ops = [add, sub], area = 2 um2, energy = 2 pJ]`";
        return new SettingType<>(description, OperationGroups.words(), (value, subject, place) -> {
            if (value instanceof Value.Entry unit) {
                return new UnitEntry(unit.key(), atKey(unit, fields).reader().read(unit.value(), subject, place));
            }
            throw Values.mismatch(description, value, place);
        });
    }

    /** A {@code key = value} in a list, checked and read as the setting of that name. */
    private static SettingType<Settings> pairs(List<SettingKey<?>> keys, String example) {
        List<String> names = keys.stream().map(SettingKey::name).toList();
        String description = "a pair such as " + example;
        return new SettingType<>(description, List.of(), (value, subject, place) -> {
            if (!(value instanceof Value.Entry entry)) {
                throw Values.mismatch(description, value, place);
            }
            String name = entry.key().name();
            if (!names.contains(name)) {
                throw new ModelException(
                        entry.key().location(),
                        subject + " does not take " + Wording.quote(name) + Wording.hint(name, names));
            }
            atKey(entry, keys.get(names.indexOf(name)).type()).reader().read(entry.value(), Wording.quote(name), place);
            return new Settings(Map.of(name, new Settings.Given(entry.value(), place)));
        });
    }

    /** Reports a fault at its own pair, which may be in a constant far from the setting. */
    private static <T> SettingType<T> atKey(Value.Entry entry, SettingType<T> type) {
        return new SettingType<>(type.description(), type.words(), (value, subject, place) -> {
            try {
                return type.reader().read(value, subject, place);
            } catch (ModelException e) {
                Diagnostic fault = e.diagnostics().get(0);
                throw fault.location().equals(Sources.span(place))
                        ? new ModelException(entry.key().location(), fault.message())
                        : e;
            }
        });
    }
}
