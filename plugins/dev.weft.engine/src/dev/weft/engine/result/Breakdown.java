package dev.weft.engine.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.vocabulary.Metric;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a calibrated metric is the sum of.
 *
 * @param label a word for it in the terminal
 */
public record Breakdown(Metric metric, String label, List<Item> items) {
    private static final MathContext DIGITS = new MathContext(12);
    private static final double PERCENT = 100;

    /**
     * One term of the sum.
     *
     * @param counted what the count is of, in the plural
     * @param value in the metric's unit
     */
    public record Item(String group, String name, double count, String counted, double value) {}

    public Breakdown {
        items = List.copyOf(items);
    }

    /** Drops the noise of binary fractions, so that a sum of decimal costs equals what a person gets. */
    public static double rounded(double value) {
        return new BigDecimal(value).round(DIGITS).doubleValue();
    }

    public double total() {
        return rounded(items.stream().mapToDouble(Item::value).sum());
    }

    /** The sum of each group, in the order of the items. */
    public Map<String, Double> groups() {
        return items.stream()
                .collect(Collectors.groupingBy(
                        Item::group,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.summingDouble(Item::value), Breakdown::rounded)));
    }

    /** A value as a percentage of the total. */
    public String share(double value) {
        return String.format(Locale.ROOT, "%.1f%%", value == 0 ? 0 : PERCENT * value / total());
    }

    JsonObject toJson() {
        JsonObject groups = new JsonObject();
        groups().forEach(groups::addProperty);
        JsonArray terms = new JsonArray();
        for (Item item : items) {
            JsonObject term = new JsonObject();
            term.addProperty("group", item.group());
            term.addProperty("name", item.name());
            term.addProperty("count", new BigDecimal(JsonReport.number(item.count())));
            term.addProperty("counted", item.counted());
            term.addProperty("value", item.value());
            terms.add(term);
        }
        JsonObject json = new JsonObject();
        json.addProperty("calibrated", true);
        json.add("groups", groups);
        json.add("items", terms);
        return json;
    }
}
