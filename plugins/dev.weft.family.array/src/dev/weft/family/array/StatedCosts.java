package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.array.CostVocabulary.UnitEntry;
import dev.weft.family.array.cost.Price;
import dev.weft.family.array.cost.PriceList;
import dev.weft.family.array.fabric.PeType;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Looks costs up: on a PE, then on its architecture, and then in the architecture's {@code costs} from the end. */
final class StatedCosts {
    private final List<Settings> layers = new ArrayList<>();
    private final int width;

    /** The units whose {@code ops} one layer gives, by each of those words. */
    private final List<Map<String, PriceList.Unit>> unitsByWord = new ArrayList<>();

    private final List<PriceList.Unit> units = new ArrayList<>();

    StatedCosts(Component architecture, Component pe) {
        layers.add(pe.settings());
        layers.add(architecture.settings());
        layers.addAll(lastFirst(architecture.settings().find(CostVocabulary.COSTS)));
        width = architecture.settings().get(ArrayVocabulary.WIDTH);
        readUnits();
    }

    /** Refuses a unit that its entries leave incomplete. */
    static void validate(Component architecture, Component pe) {
        new StatedCosts(architecture, pe).units();
    }

    <T> Optional<T> find(SettingKey<T> key) {
        return first(layers, key);
    }

    /** Whether a cost is overridden, and so no longer what the named source gave. */
    boolean departsFromSource() {
        return CostVocabulary.architectureSettings()
                .anyMatch(key -> layers.stream()
                                .flatMap(layer -> layer.locate(key).stream())
                                .count()
                        > 1);
    }

    List<PriceList.Unit> units() {
        return units;
    }

    PriceList priceList(Component pe, PeType type) {
        Map<Price, Double> prices = new EnumMap<>(Price.class);
        for (Price price : Price.values()) {
            find(CostVocabulary.setting(price)).ifPresent(amount -> prices.put(price, amount));
        }
        // A PE that runs `any` also needs the units for opcodes that Weft does not know.
        Stream<String> named = Stream.concat(
                pe.settings().get(ArrayVocabulary.OPS).stream().filter(word -> !word.equals(OperationGroups.ANY)),
                unitsByWord.stream().flatMap(layer -> layer.keySet().stream()));
        Set<String> noUnit = Set.of(Opcode.MOV.text(), OperationGroups.INTEGER, OperationGroups.FLOAT);
        List<String> opcodes = Stream.concat(OperationGroups.opcodes().stream(), named)
                .filter(opcode -> !noUnit.contains(opcode) && type.supports(opcode))
                .distinct()
                .toList();
        return new PriceList(prices, opcodes, opcode -> unitFor(OperationGroups.covering(opcode)));
    }

    /** As with latencies, the nearer layer wins, and within it the more specific word. */
    Optional<PriceList.Unit> unitFor(List<String> words) {
        return unitsByWord.stream()
                .flatMap(layer -> words.stream().filter(layer::containsKey).map(layer::get))
                .findFirst();
    }

    /** Entries of one name add up to one unit, so that a single figure of it can be overridden. */
    private void readUnits() {
        List<List<UnitEntry>> entries = layers.stream()
                .map(layer -> lastFirst(layer.find(CostVocabulary.UNITS)))
                .toList();
        Map<String, List<Settings>> fields = new LinkedHashMap<>();
        entries.forEach(layer ->
                layer.forEach(entry -> fields.computeIfAbsent(entry.name().name(), any -> new ArrayList<>())
                        .addAll(lastFirst(Optional.of(entry.fields())))));
        entries.stream().flatMap(List::stream).forEach(entry -> check(entry, fields));
        for (List<UnitEntry> layer : entries) {
            Map<String, PriceList.Unit> byWord = new LinkedHashMap<>();
            for (UnitEntry entry : layer) {
                String name = entry.name().name();
                if (first(entry.fields(), CostVocabulary.UNIT_OPS).isPresent() && fields.containsKey(name)) {
                    List<Settings> all = fields.remove(name);
                    PriceList.Unit unit = scaled(name, all);
                    units.add(unit);
                    first(all, CostVocabulary.UNIT_OPS).orElseThrow().forEach(word -> byWord.putIfAbsent(word, unit));
                }
            }
            unitsByWord.add(byWord);
        }
    }

    private static void check(UnitEntry entry, Map<String, List<Settings>> fields) {
        String name = entry.name().name();
        List<Settings> all = fields.get(name);
        String fault = "";
        if (first(all, CostVocabulary.UNIT_OPS).isEmpty()) {
            List<String> others = fields.keySet().stream()
                    .filter(other -> !other.equals(name))
                    .toList();
            fault = " needs `ops`" + Wording.didYouMean(name, others);
        } else if (first(all, CostVocabulary.UNIT_WIDTH).isPresent()
                != first(all, CostVocabulary.UNIT_EXPONENT).isPresent()) {
            fault = " needs both `width` and `exponent` to scale with the array's width, or neither";
        }
        if (!fault.isEmpty()) {
            throw new ModelException(entry.name().location(), "the unit " + Wording.quote(name) + fault);
        }
    }

    private PriceList.Unit scaled(String name, List<Settings> fields) {
        double scale = first(fields, CostVocabulary.UNIT_WIDTH)
                .map(stated -> StrictMath.pow(
                        (double) width / stated,
                        first(fields, CostVocabulary.UNIT_EXPONENT).orElseThrow()))
                .orElse(1.0);
        return new PriceList.Unit(
                name,
                first(fields, CostVocabulary.UNIT_AREA).map(area -> area * scale),
                first(fields, CostVocabulary.UNIT_ENERGY).map(energy -> energy * scale));
    }

    private static <T> Optional<T> first(List<Settings> layers, SettingKey<T> key) {
        return layers.stream().flatMap(layer -> layer.find(key).stream()).findFirst();
    }

    private static <T> List<T> lastFirst(Optional<List<T>> written) {
        List<T> reversed = new ArrayList<>(written.orElse(List.of()));
        Collections.reverse(reversed);
        return reversed;
    }
}
