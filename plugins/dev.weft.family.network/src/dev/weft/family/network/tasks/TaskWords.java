package dev.weft.family.network.tasks;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.tasks.place.Placer;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.value.Value;

/** The words of task graphs on a network. */
final class TaskWords {
    static final String APPLICATION = "application";
    private static final int MOST = 1_000_000_000;

    static final SettingKey<Value.Instance> GRAPH = SettingKey.optional(
            "graph", SettingType.kernel(), "A kernel of tasks or cores. Without it, a graph is generated.");
    static final SettingKey<Integer> TASKS = limit("tasks", 1, TaskGraph.MAX_NODES, "The tasks to generate.");
    static final SettingKey<Integer> EDGES =
            limit("edges", 0, TaskGraph.MAX_FLOWS, "The edges to generate; those of a tree unless set.");
    static final SettingKey<Integer> DEGREE = NetworkVocabulary.integer(
            "degree", 1, TaskGraph.MAX_NODES, 3, "The most edges into a generated task, and out of it.");
    static final SettingKey<Integer> LEAST_WEIGHT =
            NetworkVocabulary.integer("least_weight", 0, MOST, 1, "The least weight of a generated edge.");
    static final SettingKey<Integer> MOST_WEIGHT =
            NetworkVocabulary.integer("most_weight", 0, MOST, 100, "The greatest weight of a generated edge.");
    static final SettingKey<Integer> SEED =
            NetworkVocabulary.integer("seed", 0, Integer.MAX_VALUE, 1, "Which graph is generated.");

    static final SettingKey<Boolean> SCHEDULED = SettingKey.optional(
            "scheduled", SettingType.bool(), "Whether nodes share cores. Unless set, tasks do and cores do not.");
    static final SettingKey<Integer> TASK_CYCLES = NetworkVocabulary.integer(
            "task_cycles", 1, TaskGraph.MAX_CYCLES, 1, "The run time of a task that states none.");
    static final SettingKey<Integer> VIRTUAL_CORES = limit(
            "virtual_cores",
            1,
            TaskGraph.MAX_NODES,
            "The cores for an application's untyped tasks; the fewest that meet its deadline unless set.");
    static final SettingKey<Integer> DEADLINE = limit(
            "deadline",
            1,
            Integer.MAX_VALUE,
            "The most cycles of an application's schedule; its critical path unless set.");

    static final SettingKey<Boolean> RECONFIGURE = flag("reconfigure", true, "Whether applications share cores.");
    static final SettingKey<Integer> MAX_MERGES = limit("max_merges", 0, MOST, "The most merges of unlike cores.");
    static final SettingKey<Integer> RELOAD_CYCLES = NetworkVocabulary.integer(
            "reload_cycles", 0, TaskGraph.MAX_CYCLES, 1, "The time to load another configuration into a core.");
    static final SettingKey<Boolean> PARALLEL_RELOAD =
            flag("parallel_reload", false, "Whether cores reload at the same time.");
    static final SettingKey<Integer> MAX_TIME =
            limit("max_time", 1, Integer.MAX_VALUE, "The limit of `time`. Merging stops short of it.");
    static final SettingKey<Integer> MAX_AREA = limit("max_area", 1, MOST, "The limit of `area`.");
    static final SettingKey<Double> HOTSPOT_MARGIN = SettingKey.withDefault(
            "hotspot_margin", SettingType.number(0, MOST), 0.3, "By what share a hotspot's traffic exceeds the mean.");
    static final SettingKey<Boolean> BALANCED_ROUTES = flag(
            "balanced_routes",
            false,
            "Whether loads are worked out for the least loaded shortest ways, and not for the routing's.");
    static final SettingKey<Double> FLIT_WEIGHT = SettingKey.optional(
            "flit_weight",
            SettingType.number(1e-15, TaskGraph.MAX_WEIGHT),
            "The weight that one flit carries; a power of ten that suits the weights unless set.");
    static final SettingKey<Integer> PACKET_FLITS =
            NetworkVocabulary.integer("packet_flits", 1, 1024, 16, "The most flits in a packet of a task's message.");

    static final Metric COST = Metric.of("cost", "The sum of weight times hops, over the merged core graph.");
    static final Metric OPTIMAL = Metric.of("optimal", "Whether it is proved that no placement costs less.");
    static final Metric GAP =
            Metric.of("gap", "By what share `cost` exceeds the least, where a search has proved that.");
    static final Metric INITIAL_COST = Metric.of("initial_cost", "The cost of the greedy placement, before any swap.");
    static final Metric TOTAL_COST = Metric.of("total_cost", "The sum of the applications' own costs.");
    static final Metric BANDWIDTH = Metric.of("bandwidth", "The sum of the merged core graph's weights.");
    static final Metric CORE_EDGES = Metric.of("core_edges", "The edges of the merged core graph.");
    static final Metric AREA = Metric.of("area", "The tiles that hold a core.");
    static final Metric CORE_SAVING =
            Metric.of("core_saving", "The share of the applications' cores that merging saves.");
    static final Metric MERGES = Metric.of("merges", "The merges of unlike cores.");
    static final Metric RELOADS = Metric.of("reloads", "How often a core is reconfigured.");
    static final Metric TIME =
            Metric.of("time", "The schedules' lengths and the reloads, with no time for communication.");
    static final Metric HOTSPOTS = Metric.of("hotspots", "The cores with much more traffic than the mean.");
    static final Metric PEAK_LOAD = Metric.of("peak_load", "The most weight that one application puts on one link.");

    private TaskWords() {}

    private static SettingKey<Integer> limit(String name, int least, int most, String help) {
        return SettingKey.optional(name, SettingType.integer(least, most), help);
    }

    private static SettingKey<Boolean> flag(String name, boolean usual, String help) {
        return SettingKey.withDefault(name, SettingType.bool(), usual, help);
    }

    static void declare(Words words) {
        words.design()
                .settings(SCHEDULED, TASK_CYCLES, VIRTUAL_CORES, DEADLINE, RECONFIGURE, MAX_MERGES, RELOAD_CYCLES)
                .settings(
                        PARALLEL_RELOAD, MAX_TIME, MAX_AREA, HOTSPOT_MARGIN, BALANCED_ROUTES, FLIT_WEIGHT, PACKET_FLITS)
                .parts(PartKind.of(
                        APPLICATION,
                        "A task graph. A design's applications run in turn.",
                        GRAPH,
                        TASKS,
                        EDGES,
                        DEGREE,
                        LEAST_WEIGHT,
                        MOST_WEIGHT,
                        SEED,
                        SCHEDULED,
                        TASK_CYCLES,
                        VIRTUAL_CORES,
                        DEADLINE));
        words.metrics(COST, OPTIMAL, GAP, INITIAL_COST, TOTAL_COST, BANDWIDTH, CORE_EDGES, AREA, CORE_SAVING);
        words.metrics(MERGES, RELOADS, TIME, HOTSPOTS, PEAK_LOAD);
        words.mappers(Placer.ANNEALING, Placer.GREEDY);
    }
}
