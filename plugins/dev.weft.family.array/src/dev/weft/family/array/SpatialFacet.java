package dev.weft.family.array;

import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapper.spatial.SpatialMapper;
import dev.weft.family.array.mapper.spatial.layout.Footprint;
import dev.weft.family.array.mapper.spatial.layout.Weights;
import dev.weft.family.array.mapper.spatial.pattern.Observations;
import dev.weft.family.array.mapper.spatial.pattern.Reach;
import dev.weft.family.array.mapping.LayoutSearch;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.kernel.loop.LoweredKernel;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Purely spatial mapping, in which each PE keeps one operation or passes one value on. */
final class SpatialFacet implements Facet {
    static final String ANNEALING = "annealing";

    private static final int LISTED_COSTS = 8;

    @Override
    public List<SettingKey<?>> designSettings() {
        return SpatialVocabulary.SETTINGS;
    }

    @Override
    public List<Metric> metrics() {
        return SpatialVocabulary.METRICS;
    }

    @Override
    public List<MapperChoice> mappers() {
        return List.of(
                mapper(ANNEALING, "Anneals a spatial layout.", SpatialMapper.Method.ANNEALING),
                mapper(
                        "astar",
                        "Builds a spatial layout from patterns, by Anytime A*.",
                        SpatialMapper.Method.BEST_FIRST),
                mapper("rollup", "Builds a spatial layout from patterns, by a beam search.", SpatialMapper.Method.BEAM),
                mapper(
                        "portfolio",
                        "The best spatial layout of annealing, rollup and astar.",
                        SpatialMapper.Method.values()));
    }

    private static MapperChoice mapper(String name, String help, SpatialMapper.Method... methods) {
        return new MapperChoice(
                new Vocabulary.Word(name, help),
                (design, files) ->
                        new SpatialMapper(Set.of(methods), SpatialVocabulary.tuning(design.settings(), files)));
    }

    /** Leaves the fabric as it is. The dictionary is read here, so that a check finds its faults. */
    @Override
    public Fabric load(Fabric fabric, Task task, Optional<LoweredKernel> kernel) {
        Settings settings = task.members().settings();
        SpatialVocabulary.weights(settings);
        SpatialVocabulary.dictionary(settings, task.files())
                .map(Observations::reach)
                .ifPresent(trained -> {
                    Optional<Reach> own = Reach.of(fabric);
                    if (!own.equals(Optional.of(trained.on(fabric)))) {
                        throw new ModelException(
                                settings.locate(SpatialVocabulary.DICTIONARY).orElseThrow(),
                                "this dictionary is for " + Wording.quote("links " + trained) + ", but "
                                        + Wording.quote(task.architecture().name()) + " has "
                                        + own.map(reach -> Wording.quote("links " + reach))
                                                .orElse("no mesh")
                                        + "; train one on these links, or leave `dictionary` out");
                    }
                });
        return fabric;
    }

    /** Whether each PE has one job: because the mapper has seen to it, or because the hardware can hold no more. */
    static boolean isSpatial(MappedLoop loop) {
        return loop.search().layout().isPresent()
                || loop.fabric().routing() == Routing.THROUGH_PE
                        && loop.fabric().contexts() == 1;
    }

    @Override
    public void describe(MappedArray mapped, Findings findings) {
        if (mapped.loops().isEmpty() || !mapped.loops().stream().allMatch(SpatialFacet::isSpatial)) {
            return;
        }
        Weights weights = SpatialVocabulary.weights(mapped.design().settings());
        List<Footprint> prints = mapped.loops().stream()
                .map(loop -> Footprint.of(loop.mapping(), loop.fabric(), weights))
                .toList();
        long cost = prints.stream().mapToLong(Footprint::cost).sum();
        findings.put(SpatialVocabulary.LAYOUT_COST, cost);
        findings.put(
                SpatialVocabulary.LAYOUT_OVERHEAD,
                cost
                        - weights.operation()
                                * prints.stream()
                                        .mapToLong(Footprint::operations)
                                        .sum());
        findings.put(
                SpatialVocabulary.PASSGATES,
                prints.stream().mapToLong(Footprint::passgates).sum());
        findings.put(
                SpatialVocabulary.EMPTY_CELLS,
                prints.stream().mapToLong(Footprint::emptyCells).sum());
        findings.note("layout_cost is calibrated: its weights are inputs");
        List<LayoutSearch> searches = mapped.loops().stream()
                .flatMap(loop -> loop.search().layout().stream())
                .toList();
        if (!searches.isEmpty()) {
            findings.put(SpatialVocabulary.LAYOUT_PROVED, searches.stream().allMatch(LayoutSearch::proved));
            findings.put(
                    SpatialVocabulary.EXPANDED,
                    searches.stream().mapToLong(LayoutSearch::expansions).sum());
            searches.get(0).census().ifPresent(census -> describe(census, findings));
        } else if (mapped.design().settings().get(SpatialVocabulary.COUNT_LAYOUTS)) {
            findings.note("no layouts were counted, since the mapper is not a spatial one");
        }
    }

    private static void describe(LayoutSearch.Census census, Findings findings) {
        findings.put(
                SpatialVocabulary.ARRANGEMENTS,
                census.branches().stream().max(Integer::compare).orElse(1));
        double leaves = census.leaves().doubleValue();
        if (census.leaves().bitLength() < Long.SIZE) {
            findings.put(SpatialVocabulary.LEAVES, census.leaves().longValue());
        } else if (Double.isFinite(leaves)) {
            findings.put(SpatialVocabulary.LEAVES, leaves);
        }
        if (!census.complete()) {
            findings.note("the count of layouts was cut short at " + census.feasibleLeaves());
            return;
        }
        findings.put(SpatialVocabulary.FEASIBLE_LAYOUTS, census.feasibleLeaves());
        findings.put(SpatialVocabulary.MAPPABILITY, 100.0 * census.feasibleLeaves() / leaves);
        if (!census.feasible().isEmpty()) {
            findings.note(census.feasible().entrySet().stream()
                    .limit(LISTED_COSTS)
                    .map(entry -> entry.getValue() + " at " + entry.getKey())
                    .collect(Collectors.joining(
                            ", ",
                            "feasible layouts by cost: ",
                            census.feasible().size() > LISTED_COSTS ? ", and more" : "")));
        }
    }
}
