package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapper.list.ListMapper;
import dev.weft.family.array.mapper.list.ListOptions;
import dev.weft.family.array.mapper.list.Priorities;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.ScheduleMeasures;
import java.util.List;
import java.util.Optional;

/** Arrays that run a graph in time divisions, and pass values through global memory where buffers are short. */
final class RouterFacet implements Facet {
    static final SettingKey<Boolean> TIME_DIVISIONS = SettingKey.withDefault(
            "time_divisions",
            SettingType.bool(),
            false,
            "Whether a PE keeps one operation until all PEs are configured anew.");
    static final SettingKey<Integer> RECONFIGURATION_CYCLES = SettingKey.withDefault(
            "reconfiguration_cycles", SettingType.integer(0, 4096), 0, "Idle cycles between two time divisions.");
    static final SettingKey<Integer> SPILL_STORE_CYCLES = SettingKey.withDefault(
            "spill_store_cycles",
            SettingType.integer(0, 256),
            4,
            "Cycles that a value takes into global memory, under bufferless routing.");
    static final SettingKey<Integer> SPILL_LOAD_CYCLES = SettingKey.withDefault(
            "spill_load_cycles", SettingType.integer(0, 256), 4, "Cycles that it takes from there to a PE.");

    static final SettingKey<ListOptions.Slack> SLACK = SettingKey.withDefault(
            "slack",
            SettingType.choice(ListOptions.Slack.class),
            ListOptions.Slack.TO_END,
            "Whether a list scheduler's slack counts only the path after an operation, or also that before it.");
    static final SettingKey<ListOptions.HopCost> HOP_COST = SettingKey.withDefault(
            "hop_cost",
            SettingType.choice(ListOptions.HopCost.class),
            ListOptions.HopCost.LINKS,
            "Whether a list scheduler counts a route's links, or the rows and columns that they span.");
    static final SettingKey<Boolean> ALLOW_SPILLS = SettingKey.withDefault(
            "allow_spills",
            SettingType.bool(),
            true,
            "Whether a list scheduler may pass a value through global memory where buffers are short.");

    static final Metric SCHEDULE_LENGTH = Metric.of(
            "schedule_length",
            "Cycles from the start of one iteration of that loop to its last result, on bufferless routers.");
    static final Metric CRITICAL_PATH =
            Metric.of("critical_path", "The schedule length with unlimited PEs and free communication.");
    static final Metric ILP = Metric.of("ilp", "That loop's operations over its schedule length.");
    static final Metric ILP_SHARE =
            Metric.of("ilp_share", "The ILP as a share of that with unlimited PEs and free communication.");
    static final Metric HOPS = Metric.of("hops", "Links that the values of one iteration cross.");
    static final Metric DIVISIONS = Metric.of("divisions", "The time divisions of one iteration.");
    static final Metric HELD_VALUES =
            Metric.of("held_values", "Values that stay in a PE's buffers for a later time division.");
    static final Metric SPILLS = Metric.of("spills", "Values of one iteration that pass through global memory.");

    @Override
    public List<SettingKey<?>> designSettings() {
        return List.of(SLACK, HOP_COST, ALLOW_SPILLS);
    }

    @Override
    public List<Metric> metrics() {
        return List.of(SCHEDULE_LENGTH, CRITICAL_PATH, ILP, ILP_SHARE, HOPS, DIVISIONS, HELD_VALUES, SPILLS);
    }

    @Override
    public List<MapperChoice> mappers() {
        return List.of(
                choice(
                        "list",
                        ListOptions.Variant.GROUPED,
                        "List scheduling of one independent subgraph after another, with the fewest hops."),
                choice("list_flat", ListOptions.Variant.FLAT, "List scheduling with one list of all operations."),
                choice(
                        "list_random",
                        ListOptions.Variant.RANDOM,
                        "Like `list`, with a random PE and route of those that will do."),
                choice(
                        "vliw",
                        ListOptions.Variant.SHARED_STORE,
                        "List scheduling for units that share a global memory which takes no time."));
    }

    private static MapperChoice choice(String name, ListOptions.Variant variant, String help) {
        return new MapperChoice(new Vocabulary.Word(name, help), design -> {
            Settings settings = design.settings();
            return new ListMapper(
                    new ListOptions(variant, settings.get(SLACK), settings.get(HOP_COST), settings.get(ALLOW_SPILLS)));
        });
    }

    @Override
    public void describe(MappedArray mapped, Findings findings) {
        new ArrayDetails(mapped.fabric(), mapped.loops(), Optional.empty())
                .slowest()
                .filter(loop -> loop.fabric().routing() == Routing.BUFFERLESS
                        && loop.graph().size() > 0)
                .ifPresent(loop -> measure(loop, findings));
    }

    private static void measure(MappedLoop loop, Findings findings) {
        ScheduleMeasures measures = new ScheduleMeasures(loop);
        int length = measures.length();
        int criticalPath = new Priorities(loop.graph(), loop.fabric()).criticalPath();
        findings.put(SCHEDULE_LENGTH, length);
        findings.put(CRITICAL_PATH, criticalPath);
        findings.put(ILP, (double) loop.graph().size() / length);
        findings.put(ILP_SHARE, (double) criticalPath / length);
        findings.put(HOPS, measures.hops());
        findings.put(SPILLS, measures.spills());
        loop.fabric().features().divisions().map(measures::divisionStarts).ifPresent(starts -> {
            findings.put(DIVISIONS, starts.size());
            findings.put(HELD_VALUES, measures.heldValues(starts));
        });
        if (measures.spills() > 0) {
            findings.note("each PE has a way of its own to global memory, which any number of spills may share");
        }
    }

    @Override
    public List<SettingKey<?>> architectureSettings() {
        return List.of(TIME_DIVISIONS, RECONFIGURATION_CYCLES, SPILL_STORE_CYCLES, SPILL_LOAD_CYCLES);
    }

    @Override
    public void validate(Component architecture) {
        Settings settings = architecture.settings();
        if (settings.get(ArrayVocabulary.ROUTING) != Routing.BUFFERLESS) {
            architectureSettings().forEach(key -> Fabrics.refuseUnlessUsual(settings, key, "routing = bufferless"));
        }
    }

    @Override
    public Fabric equip(Fabric fabric, Component architecture) {
        Settings settings = architecture.settings();
        if (fabric.routing() != Routing.BUFFERLESS) {
            return fabric;
        }
        return fabric.with(fabric.features()
                .withRouters(
                        new Features.Spills(settings.get(SPILL_STORE_CYCLES), settings.get(SPILL_LOAD_CYCLES)),
                        Optional.of(new Features.Divisions(settings.get(RECONFIGURATION_CYCLES)))
                                .filter(any -> settings.get(TIME_DIVISIONS))));
    }
}
