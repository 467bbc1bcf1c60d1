package dev.weft.family.array;

import dev.weft.engine.family.Settings;
import dev.weft.engine.family.TextSource;
import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.array.mapper.spatial.DictionaryChoice;
import dev.weft.family.array.mapper.spatial.SpatialMapper;
import dev.weft.family.array.mapper.spatial.anneal.LayoutAnnealer;
import dev.weft.family.array.mapper.spatial.layout.Weights;
import dev.weft.family.array.mapper.spatial.pattern.DictionaryFile;
import dev.weft.family.array.mapper.spatial.pattern.Observations;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The words of purely spatial mapping. */
final class SpatialVocabulary {
    private static final SettingType<Integer> WEIGHT = SettingType.integer(0, 1_000_000);

    static final SettingKey<Integer> OPERATION_WEIGHT =
            SettingKey.withDefault("operation_weight", WEIGHT, 2000, "What an operation adds to layout_cost.");
    static final SettingKey<Integer> PASSGATE_WEIGHT = SettingKey.withDefault(
            "passgate_weight", WEIGHT, 800, "What a PE that only passes a value on adds to layout_cost.");
    static final SettingKey<Integer> EMPTY_WEIGHT = SettingKey.withDefault(
            "empty_weight",
            WEIGHT,
            400,
            "What an unused PE in the rectangle around the used ones adds to layout_cost.");
    static final SettingKey<Map<Topology, Integer>> LINK_WEIGHTS = SettingKey.withDefault(
            "link_weights",
            SettingType.word(List.of("mesh", "diagonal", "one_hop", "two_hop"), "a kind of link")
                    .map(word -> Topology.valueOf(word.toUpperCase(Locale.ROOT)))
                    .table(WEIGHT),
            Map.of(),
            "What a used link adds to layout_cost, by the first topology that has it; 0 unless set.");
    static final SettingKey<DictionaryChoice.Patterns> PATTERNS = SettingKey.withDefault(
            "patterns",
            SettingType.choice(DictionaryChoice.Patterns.class),
            DictionaryChoice.Patterns.GROUPS,
            "What astar and rollup place in a step: groups and edges, edges only, or a node with no dictionary.");
    static final SettingKey<Value.Text> DICTIONARY = SettingKey.optional(
            "dictionary",
            SettingType.text(),
            "A file from `weft train`. Without one, or for \"\", the dictionary is generated.");
    static final SettingKey<Boolean> LEAVE_ONE_OUT = SettingKey.withDefault(
            "leave_one_out",
            SettingType.bool(),
            false,
            "Whether the dictionary's file is used without what it has learnt from the graph that is mapped.");
    static final SettingKey<Integer> PATTERN_PASSGATES = SettingKey.optional(
            "pattern_passgates",
            SettingType.integer(0, 8),
            "The most passgates in a generated arrangement; unless set, the fewest that give a layout.");
    static final SettingKey<Integer> EXPANSIONS = SettingKey.withDefault(
            "expansions",
            SettingType.integer(1, Integer.MAX_VALUE),
            10_000,
            "The most states that astar or rollup expands.");
    static final SettingKey<Integer> ANNEALING_RUNS = SettingKey.withDefault(
            "annealing_runs",
            SettingType.integer(1, 1_000_000),
            1,
            "Independent runs of annealing, of which the best counts.");
    static final SettingKey<Integer> ANNEALING_EFFORT = SettingKey.withDefault(
            "annealing_effort",
            SettingType.integer(1, 10_000),
            10,
            "Moves at each temperature, in units of the number of operations to the power 4/3.");
    static final SettingKey<Integer> MISSING_LINK_WEIGHT = SettingKey.withDefault(
            "missing_link_weight",
            SettingType.integer(1, 1_000_000),
            500,
            "What annealing charges for a missing link, times the square of the links that it spans.");
    static final SettingKey<Boolean> COUNT_LAYOUTS = SettingKey.withDefault(
            "count_layouts",
            SettingType.bool(),
            false,
            "Whether a spatial mapper also counts all that the dictionary can build.");

    static final List<SettingKey<?>> SETTINGS = List.of(
            OPERATION_WEIGHT,
            PASSGATE_WEIGHT,
            EMPTY_WEIGHT,
            LINK_WEIGHTS,
            PATTERNS,
            DICTIONARY,
            LEAVE_ONE_OUT,
            PATTERN_PASSGATES,
            EXPANSIONS,
            ANNEALING_RUNS,
            ANNEALING_EFFORT,
            MISSING_LINK_WEIGHT,
            COUNT_LAYOUTS);

    static final Metric LAYOUT_COST = Metric.of(
            SpatialMapper.COST, "The weights of a spatial mapping's operations, passgates, empty cells and links.");
    static final Metric LAYOUT_OVERHEAD = Metric.of("layout_overhead", "layout_cost without the operations' share.");
    static final Metric PASSGATES = Metric.of("passgates", "PEs that only pass a value on.");
    static final Metric EMPTY_CELLS = Metric.of("empty_cells", "Unused PEs in the rectangle around the used ones.");
    static final Metric LAYOUT_PROVED =
            Metric.of("layout_proved", "Whether nothing that the dictionary can build has a lower layout_cost.");
    static final Metric EXPANDED = Metric.of("expanded", "The states that astar or rollup has expanded.");
    static final Metric ARRANGEMENTS = Metric.of("arrangements", "The most choices at one level of the search tree.");
    static final Metric LEAVES = Metric.of("leaves", "The product of the choices at all levels.");
    static final Metric FEASIBLE_LAYOUTS = Metric.of("feasible_layouts", "The leaves that can be placed and routed.");
    static final Metric MAPPABILITY = Metric.of("mappability", "Their share of all leaves, in percent.");

    static final List<Metric> METRICS = List.of(
            LAYOUT_COST,
            LAYOUT_OVERHEAD,
            PASSGATES,
            EMPTY_CELLS,
            LAYOUT_PROVED,
            EXPANDED,
            ARRANGEMENTS,
            LEAVES,
            FEASIBLE_LAYOUTS,
            MAPPABILITY);

    private SpatialVocabulary() {}

    static Weights weights(Settings settings) {
        int empty = settings.get(EMPTY_WEIGHT);
        for (SettingKey<Integer> key : List.of(OPERATION_WEIGHT, PASSGATE_WEIGHT)) {
            if (settings.get(key) < empty) {
                throw new ModelException(
                        settings.locate(key)
                                .or(() -> settings.locate(EMPTY_WEIGHT))
                                .orElseThrow(),
                        Wording.quote(key.name()) + " is " + settings.get(key) + ", below the `empty_weight` of "
                                + empty + "; a used PE cannot cost less than an unused one");
            }
        }
        return new Weights(
                settings.get(OPERATION_WEIGHT), settings.get(PASSGATE_WEIGHT), empty, settings.get(LINK_WEIGHTS));
    }

    static Optional<Observations> dictionary(Settings settings, TextSource files) {
        return settings.find(DICTIONARY)
                .filter(path -> !path.value().isEmpty())
                .map(path -> DictionaryFile.read(
                        files.text(path.value(), settings.locate(DICTIONARY).orElseThrow())));
    }

    static SpatialMapper.Tuning tuning(Settings settings, TextSource files) {
        return new SpatialMapper.Tuning(
                weights(settings),
                new DictionaryChoice(
                        settings.get(PATTERNS),
                        dictionary(settings, files),
                        settings.find(PATTERN_PASSGATES),
                        settings.get(LEAVE_ONE_OUT)),
                settings.get(EXPANSIONS),
                new LayoutAnnealer.Plan(
                        settings.get(ANNEALING_RUNS),
                        settings.get(ANNEALING_EFFORT),
                        settings.get(MISSING_LINK_WEIGHT)),
                settings.get(COUNT_LAYOUTS));
    }
}
