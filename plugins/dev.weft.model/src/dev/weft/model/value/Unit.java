package dev.weft.model.value;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A unit that may follow a number.
 *
 * @param factor its size in base units: seconds, bits, joules, metres and volts
 */
public record Unit(String symbol, BigDecimal factor, Dimension dimension) {
    private static final Map<String, Integer> PREFIXES =
            Map.of("f", -15, "p", -12, "n", -9, "u", -6, "m", -3, "", 0, "k", 3, "M", 6, "G", 9, "T", 12);
    private static final BigDecimal BYTE = BigDecimal.valueOf(8);
    private static final Map<String, Unit> UNITS = new LinkedHashMap<>();

    static {
        defineMetric("Hz", BigDecimal.ONE, Dimension.FREQUENCY, "", "k", "M", "G", "T");
        defineMetric("s", BigDecimal.ONE, Dimension.TIME, "", "m", "u", "n", "p", "f");
        defineMetric("J", BigDecimal.ONE, Dimension.ENERGY, "", "m", "u", "n", "p", "f");
        defineMetric("W", BigDecimal.ONE, Dimension.POWER, "", "k", "m", "u", "n", "p");
        defineMetric("V", BigDecimal.ONE, Dimension.VOLTAGE, "", "m");
        defineMetric("m", BigDecimal.ONE, Dimension.LENGTH, "", "m", "u", "n");
        defineMetric("B", BYTE, Dimension.SIZE, "", "k", "M", "G", "T");
        defineMetric("bit", BigDecimal.ONE, Dimension.SIZE, "", "k", "M", "G", "T");
        defineMetric("bps", BigDecimal.ONE, Dimension.BANDWIDTH, "", "k", "M", "G", "T");
        List<String> binaryPrefixes = List.of("Ki", "Mi", "Gi", "Ti");
        for (int i = 0; i < binaryPrefixes.size(); i++) {
            BigDecimal scale = BigDecimal.valueOf(1024).pow(i + 1);
            define(binaryPrefixes.get(i) + "B", scale.multiply(BYTE), Dimension.SIZE);
            define(binaryPrefixes.get(i) + "bit", scale, Dimension.SIZE);
        }
        define("bits", BigDecimal.ONE, Dimension.SIZE);
        define("mm2", BigDecimal.ONE.scaleByPowerOfTen(-6), Dimension.AREA);
        define("um2", BigDecimal.ONE.scaleByPowerOfTen(-12), Dimension.AREA);
        define("cycle", BigDecimal.ONE, Dimension.NONE);
        define("cycles", BigDecimal.ONE, Dimension.NONE);
    }

    private static void defineMetric(String base, BigDecimal factor, Dimension dimension, String... prefixes) {
        for (String prefix : prefixes) {
            define(prefix + base, factor.scaleByPowerOfTen(PREFIXES.get(prefix)), dimension);
        }
    }

    private static void define(String symbol, BigDecimal factor, Dimension dimension) {
        UNITS.put(symbol, new Unit(symbol, factor, dimension));
    }

    /** The micro sign and the Greek mu both stand for {@code u}. */
    public static Optional<Unit> named(String symbol) {
        return Optional.ofNullable(UNITS.get(symbol.replace('µ', 'u').replace('μ', 'u')));
    }

    public static Set<String> symbols() {
        return Collections.unmodifiableSet(UNITS.keySet());
    }

    /** The unit without a prefix, if a dimension has one. */
    public static Optional<Unit> base(Dimension dimension) {
        return UNITS.values().stream()
                .filter(unit -> unit.dimension.equals(dimension) && unit.factor.compareTo(BigDecimal.ONE) == 0)
                .findFirst();
    }

    /** The largest unit in which a quantity is at least 1, or else the smallest one. */
    static Optional<Unit> fitting(BigDecimal amount, Dimension dimension) {
        List<Unit> units = UNITS.values().stream()
                .filter(unit -> unit.dimension.equals(dimension))
                .sorted(Comparator.comparing(Unit::factor).reversed())
                .toList();
        return units.stream()
                .filter(unit -> unit.factor.compareTo(amount.abs()) <= 0)
                .findFirst()
                .or(() -> units.stream().min(Comparator.comparing(Unit::factor)));
    }
}
