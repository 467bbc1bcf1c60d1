package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.family.array.cost.EnergyMeter;
import dev.weft.family.array.cost.Inventory;
import dev.weft.family.array.cost.Price;
import dev.weft.family.array.cost.PriceList;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.simulate.LoopActivity;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The area and energy of one design. A figure exists only if all the costs that it could need are stated, so whether it
 * does never depends on the mapping.
 */
final class ArrayCosts {
    private static final int MOST_LISTED = 6;
    private static final double MICROWATTS_PER_MILLIWATT = 1e3;

    private final Component architecture;
    private final Optional<Double> megahertz;
    private final List<String> opcodes;
    private final List<Kind> kinds = new ArrayList<>();
    private final Inventory inventory;
    private final Set<String> missingForArea = new LinkedHashSet<>();
    private final Set<String> missingForEnergy = new LinkedHashSet<>();

    /** A kind of PE that the grid uses. */
    private record Kind(PeType type, StatedCosts stated, PriceList prices) {
        Stream<String> lacks(Price.Measure measure) {
            return Arrays.stream(Price.values())
                    .filter(price ->
                            price.measure() == measure && !prices.prices().containsKey(price))
                    .map(price -> Wording.quote(price.setting()));
        }

        Stream<String> lacks(Stream<String> opcodes, String field, Function<PriceList.Unit, Optional<Double>> figure) {
            return opcodes.flatMap(opcode -> {
                Optional<PriceList.Unit> unit = prices.units().apply(opcode);
                return unit.flatMap(figure).isPresent()
                        ? Stream.empty()
                        : Stream.of(unit.map(found -> "the `" + field + "` of " + Wording.quote(found.name()))
                                .orElse("a unit for " + Wording.quote(opcode)));
            });
        }

        boolean states(Price.Measure measure, Function<PriceList.Unit, Optional<Double>> figure) {
            return prices.prices().keySet().stream().anyMatch(price -> price.measure() == measure)
                    || stated.units().stream().map(figure).anyMatch(Optional::isPresent);
        }
    }

    ArrayCosts(Component architecture, Fabric fabric, List<DataflowGraph> graphs) {
        this.architecture = architecture;
        megahertz = architecture.settings().find(ArrayVocabulary.CLOCK);
        opcodes = graphs.stream()
                .flatMap(graph -> graph.operations().stream())
                .map(Operation::opcode)
                .filter(opcode -> !EnergyMeter.needsNoUnit(opcode, fabric))
                .distinct()
                .toList();
        Map<Component, PriceList> known = new IdentityHashMap<>();
        List<PriceList> prices = new ArrayList<>();
        for (Component site : architecture.layout().orElseThrow().sites()) {
            prices.add(known.computeIfAbsent(site, pe -> addKind(pe, fabric.pe(prices.size()))));
        }
        inventory = new Inventory(fabric, prices);
        if (megahertz.isPresent() && !missingForArea.isEmpty()) {
            missingForEnergy.add("the area, which leaks");
        }
    }

    private PriceList addKind(Component pe, PeType type) {
        StatedCosts stated = new StatedCosts(architecture, pe);
        Kind kind = new Kind(type, stated, stated.priceList(pe, type));
        kinds.add(kind);
        kind.lacks(Price.Measure.AREA).forEach(missingForArea::add);
        kind.lacks(kind.prices().opcodes().stream(), "area", PriceList.Unit::area)
                .forEach(missingForArea::add);
        kind.lacks(Price.Measure.ENERGY).forEach(missingForEnergy::add);
        kind.lacks(opcodes.stream().filter(type::supports), "energy", PriceList.Unit::energy)
                .forEach(missingForEnergy::add);
        megahertz.ifPresent(any -> kind.lacks(Price.Measure.POWER_DENSITY).forEach(missingForEnergy::add));
        return kind.prices();
    }

    /** An architecture that states no cost of a kind does not want that figure, and hears nothing. */
    void warnOfGaps(Diagnostics warnings) {
        if (kinds.stream().anyMatch(kind -> kind.states(Price.Measure.AREA, PriceList.Unit::area))) {
            warn(warnings, "area", missingForArea);
        }
        if (kinds.stream().anyMatch(kind -> kind.states(Price.Measure.ENERGY, PriceList.Unit::energy))) {
            warn(warnings, "energy", missingForEnergy);
        }
    }

    private void warn(Diagnostics warnings, String figure, Set<String> missing) {
        if (!missing.isEmpty()) {
            warnings.warning(
                    architecture.location(),
                    Wording.quote(architecture.name()) + " gives no " + figure + " until every PE has "
                            + listed(List.copyOf(missing)));
        }
    }

    private static String listed(List<String> items) {
        int rest = items.size() - MOST_LISTED;
        return items.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining(", ", "", rest > 0 ? " and " + rest + " more" : ""));
    }

    Optional<Breakdown> area() {
        return missingForArea.isEmpty()
                ? Optional.of(new Breakdown(CostVocabulary.AREA_UM2, "area", inventory.area()))
                : Optional.empty();
    }

    /** One II of the full pipeline. */
    Optional<Breakdown> iterationEnergy(MappedLoop loop) {
        return energy(
                CostVocabulary.ITERATION_ENERGY_PJ,
                "iteration",
                List.of(loop),
                graph -> LoopActivity.once(graph.size()),
                new EnergyMeter.Cycles(loop.ii(), 0, 0));
    }

    Optional<Breakdown> runEnergy(
            List<MappedLoop> loops, Function<DataflowGraph, LoopActivity> activity, EnergyMeter.Cycles cycles) {
        return energy(CostVocabulary.ENERGY_PJ, "energy", loops, activity, cycles);
    }

    private Optional<Breakdown> energy(
            Metric metric,
            String label,
            List<MappedLoop> loops,
            Function<DataflowGraph, LoopActivity> activity,
            EnergyMeter.Cycles cycles) {
        if (!missingForEnergy.isEmpty()) {
            return Optional.empty();
        }
        EnergyMeter meter = new EnergyMeter(inventory);
        loops.forEach(loop -> meter.add(loop, activity.apply(loop.graph())));
        double host = kinds.get(0).prices().prices().get(Price.HOST_ENERGY);
        return Optional.of(new Breakdown(metric, label, meter.finish(cycles, host, megahertz)));
    }

    /** In mW, of an energy that is spent in some cycles. */
    Optional<Double> power(Breakdown energy, long cycles) {
        return megahertz
                .filter(any -> cycles > 0)
                .map(clock -> Breakdown.rounded(energy.total() * clock / cycles / MICROWATTS_PER_MILLIWATT));
    }

    /** What the figures that exist rest on. */
    List<String> notes() {
        boolean hasArea = missingForArea.isEmpty();
        boolean hasEnergy = missingForEnergy.isEmpty();
        if (!hasArea && !hasEnergy) {
            return List.of();
        }
        String figures = !hasEnergy
                ? "area is"
                : megahertz.isPresent() ? "area, energy and power are" : hasArea ? "area and energy are" : "energy is";
        List<String> notes = new ArrayList<>(List.of(figures + " calibrated: " + source()));
        if (hasEnergy && megahertz.isEmpty()) {
            notes.add("no leakage without a `clock`");
        }
        List<String> guessed = kinds.stream()
                .flatMap(this::pricedAsAny)
                .distinct()
                .map(Wording::quote)
                .toList();
        if (!guessed.isEmpty()) {
            notes.add("the unit for `any` stands in for " + listed(guessed));
        }
        return notes;
    }

    private String source() {
        boolean changed = kinds.stream().anyMatch(kind -> kind.stated().departsFromSource());
        return kinds.get(0)
                .stated()
                .find(CostVocabulary.SOURCE)
                .map(source -> "costs from " + source.value() + (changed ? ", with the architecture's changes" : ""))
                .orElse("the costs are inputs");
    }

    /** The opcodes that Weft does not know and that no unit names. */
    private Stream<String> pricedAsAny(Kind kind) {
        List<String> known = OperationGroups.opcodes();
        return Stream.concat(kind.prices().opcodes().stream(), opcodes.stream().filter(kind.type()::supports))
                .filter(opcode -> !known.contains(opcode)
                        && kind.stated().unitFor(List.of(opcode)).isEmpty()
                        && kind.prices().units().apply(opcode).isPresent());
    }
}
