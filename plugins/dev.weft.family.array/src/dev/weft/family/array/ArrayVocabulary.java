package dev.weft.family.array;

import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The words of the array family. */
final class ArrayVocabulary {
    static final SettingKey<List<String>> OPS = SettingKey.withDefault(
            "ops",
            OperationGroups.ANY_OPERATION.list(),
            List.of(OperationGroups.INTEGER),
            "The operations that the PE runs.");
    static final SettingKey<Integer> REGISTERS = SettingKey.withDefault(
            "registers", SettingType.integer(0, 4096), 4, "Values that the PE can hold beside its output register.");
    static final SettingKey<Integer> READ_PORTS = SettingKey.optional(
            "read_ports",
            SettingType.integer(1, 64),
            "Values that can leave the registers in a cycle, under crossbar routing.");
    static final SettingKey<Integer> WRITE_PORTS = SettingKey.optional(
            "write_ports",
            SettingType.integer(1, 64),
            "Values that can enter the registers in a cycle, under crossbar routing.");
    static final SettingKey<Integer> INPUT_BUFFERS = SettingKey.withDefault(
            "input_buffers",
            SettingType.integer(0, 4096),
            0,
            "Values that can wait at the PE's inputs until its operations use them.");
    static final SettingKey<Map<String, Integer>> LATENCIES = SettingKey.withDefault(
            "latencies",
            OperationGroups.OPERATION.table(SettingType.integer(1, 256)),
            Map.of(),
            "Cycles from issue to result, by operation or group; 1 unless set.");
    static final SettingKey<Routing> ROUTING = SettingKey.withDefault(
            "routing",
            SettingType.choice(Routing.class),
            Routing.THROUGH_PE,
            "How a value gets further than to a neighbour.");
    static final SettingKey<Integer> HOPS_PER_CYCLE = SettingKey.withDefault(
            "hops_per_cycle",
            SettingType.integer(1, 64),
            1,
            "Links that a value may cross in a cycle under crossbar routing.");
    static final SettingKey<Integer> SWITCH_CAPACITY = SettingKey.optional(
            "switch_capacity",
            SettingType.integer(1, 64),
            "Values that may arrive at a PE in a cycle under crossbar routing, with its operation counted as one.");
    static final SettingKey<Integer> CONTEXTS = SettingKey.withDefault(
            "contexts",
            SettingType.integer(1, 65_536),
            64,
            "The largest initiation interval that the configuration memory holds.");
    static final SettingKey<Integer> WIDTH =
            SettingKey.withDefault("width", SettingType.integer(1, 64), 32, "Bits in a word.");
    static final SettingKey<Double> CLOCK =
            SettingKey.optional("clock", SettingType.quantity("MHz"), "The clock of the array and its host.");

    static final Metric II =
            Metric.of("ii", "Cycles between the starts of two iterations, in the loop where they are most.");
    static final Metric MII = Metric.of("mii", "A lower bound on that loop's II, from its recurrences and resources.");
    static final Metric OPTIMAL =
            Metric.of("optimal", "Whether that loop's II is at its lower bound, or proved to be the least.");
    static final Metric CYCLES =
            Metric.of("cycles", "The array's cycles over all loop entries, prologue and epilogue included.");
    static final Metric HOST_CYCLES =
            Metric.of("host_cycles", "Cycles of the code around the loops, at one operation each.");
    static final Metric CONFIG_CYCLES =
            Metric.of("config_cycles", "Cycles spent loading configurations, at one context each.");
    static final Metric TOTAL_CYCLES = Metric.of("total_cycles", "The sum of cycles, host_cycles and config_cycles.");
    static final Metric TIME_US =
            Metric.in("us", "time_us", "total_cycles at the architecture's clock, if it has one.");
    static final Metric OPERATIONS =
            Metric.of("operations", "Issue slots that the operations of that loop take in an iteration.");
    static final Metric PES = Metric.of("pes", "PEs in the array.");
    static final Metric UTILIZATION =
            Metric.of("utilization", "The share of all issue slots that the operations of that loop take.");

    static final String PE = "pe";

    static final Vocabulary VOCABULARY = new Vocabulary(
            PartKind.of("architecture", "A grid of statically scheduled PEs.", architectureSettings())
                    .withParts(names(Stream.concat(Stream.of(PartKind.of(PE, "")), ofFacets(Facet::architectureParts))))
                    .withForms(PartKind.Form.GRID, PartKind.Form.LINKS),
            PartKind.of(
                            "design",
                            "A kernel on an array.",
                            ofFacets(Facet::designSettings).toArray(SettingKey<?>[]::new))
                    .withParts(names(ofFacets(Facet::designParts))),
            Stream.of(
                            Stream.of(PartKind.of(
                                            PE,
                                            "A processing element, which issues one operation a cycle.",
                                            peSettings())
                                    .withParts(names(RegisterParts.OF_PES.stream()))),
                            RegisterParts.OF_PES.stream(),
                            ofFacets(Facet::architectureParts),
                            ofFacets(Facet::designParts))
                    .flatMap(Function.identity())
                    .toList(),
            Topology.words(),
            metrics(),
            Mappers.ALL.stream().map(Facet.MapperChoice::word).toList());

    private ArrayVocabulary() {}

    static SettingKey<Boolean> setting(Switches.Trait trait) {
        return SettingKey.withDefault(
                trait.name().toLowerCase(Locale.ROOT), SettingType.bool(), trait.isUsual(), trait.help());
    }

    private static <T> Stream<T> ofFacets(Function<Facet, List<T>> words) {
        return Facet.ALL.stream().map(words).flatMap(List::stream);
    }

    private static String[] names(Stream<PartKind> kinds) {
        return kinds.map(PartKind::name).toArray(String[]::new);
    }

    private static List<Metric> metrics() {
        return Stream.of(
                        Stream.of(
                                II,
                                MII,
                                OPTIMAL,
                                CYCLES,
                                HOST_CYCLES,
                                CONFIG_CYCLES,
                                TOTAL_CYCLES,
                                TIME_US,
                                OPERATIONS,
                                PES,
                                UTILIZATION),
                        ofFacets(Facet::metrics),
                        Stream.of(
                                CostVocabulary.AREA_UM2,
                                CostVocabulary.ENERGY_PJ,
                                CostVocabulary.ITERATION_ENERGY_PJ,
                                CostVocabulary.POWER_MW))
                .flatMap(Function.identity())
                .toList();
    }

    private static SettingKey<?>[] peSettings() {
        return Stream.concat(
                        Stream.concat(
                                Stream.<SettingKey<?>>of(
                                        OPS, REGISTERS, READ_PORTS, WRITE_PORTS, INPUT_BUFFERS, LATENCIES),
                                ofFacets(Facet::peSettings)),
                        CostVocabulary.peSettings())
                .toArray(SettingKey<?>[]::new);
    }

    private static SettingKey<?>[] architectureSettings() {
        Stream<SettingKey<?>> structure = Stream.concat(
                Stream.<SettingKey<?>>of(ROUTING, HOPS_PER_CYCLE, CONTEXTS, WIDTH, LATENCIES, CLOCK, SWITCH_CAPACITY),
                Arrays.stream(Switches.Trait.values()).map(ArrayVocabulary::setting));
        return Stream.concat(
                        Stream.concat(structure, ofFacets(Facet::architectureSettings)),
                        CostVocabulary.architectureSettings())
                .toArray(SettingKey<?>[]::new);
    }
}
