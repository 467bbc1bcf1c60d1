package dev.weft.family.network.tasks;

import dev.weft.engine.result.Details;
import dev.weft.family.network.tasks.plan.CoreGraph;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.family.network.tasks.plan.Sharing;
import dev.weft.family.network.tasks.simulate.ApplicationRun;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A floorplan as a person reads it.
 *
 * @param outcomes by application; none before the simulation
 */
record TaskLines(Floorplan plan, List<Integer> hotspots, List<ApplicationRun.Outcome> outcomes) {
    /** A line of the terminal. */
    private static final int WIDEST_MAP = 96;

    List<Details.Line> summary() {
        List<Details.Line> lines = new ArrayList<>();
        lines.add(new Details.Line("network", plan.network().describe()));
        if (plan.isScheduled()) {
            add(lines, "in turn", IntStream.range(0, plan.applications()).mapToObj(this::application));
        }
        List<String> names = plan.coreNames();
        lines.add(new Details.Line(
                "placement",
                "cost " + Floorplan.plain(plan.cost()) + " for " + Wording.count(names.size(), "core") + " and "
                        + Wording.count(plan.sharing().graph().bonds().size(), "edge")
                        + (hotspots.isEmpty()
                                ? ""
                                : "; hotspots: "
                                        + hotspots.stream().map(names::get).collect(Collectors.joining(", ")))));
        return lines;
    }

    private String application(int index) {
        Schedule schedule = plan.schedule(index);
        return schedule.graph().name() + ": "
                + (schedule.waits()
                        ? Wording.count(schedule.slots().size(), "task") + " in "
                                + Wording.count(schedule.length(), "cycle") + " on "
                        : "")
                + Wording.count(schedule.cores(), "core") + ", cost " + Floorplan.plain(plan.costOf(index))
                + (outcomes.isEmpty()
                        ? ""
                        : "; simulated: " + Wording.count(outcomes.get(index).flitHops(), "flit-hop") + " in "
                                + Wording.count(outcomes.get(index).cycles(), "cycle"));
    }

    List<Details.Line> listing() {
        List<Details.Line> lines = new ArrayList<>();
        List<String> names = plan.coreNames();
        if (plan.isScheduled()) {
            add(
                    lines,
                    "schedule",
                    IntStream.range(0, plan.applications()).boxed().flatMap(this::schedule));
            add(
                    lines,
                    "core graph",
                    IntStream.range(0, plan.applications())
                            .mapToObj(index -> plan.schedule(index).graph().name() + ": "
                                    + bonds(plan.schedule(index).coreGraph(), core -> "v" + core)));
        }
        if (plan.applications() > 1) {
            add(
                    lines,
                    "merges",
                    plan.sharing().merges().stream()
                            .collect(Collectors.groupingBy(
                                    Sharing.Merge::application,
                                    LinkedHashMap::new,
                                    Collectors.mapping(
                                            merge -> "v" + merge.virtualCore() + " into " + names.get(merge.core()),
                                            Collectors.joining(", "))))
                            .entrySet()
                            .stream()
                            .map(merges ->
                                    plan.schedule(merges.getKey()).graph().name() + ": " + merges.getValue()));
            add(lines, "merged", Stream.of(bonds(plan.sharing().graph(), names::get)));
        }
        add(lines, "tiles", tiles(names));
        return lines;
    }

    private Stream<String> schedule(int application) {
        Schedule schedule = plan.schedule(application);
        List<List<Integer>> tasks = schedule.tasksByCore();
        return IntStream.range(0, tasks.size())
                .mapToObj(core -> schedule.graph().name() + " v" + core + " at "
                        + plan.positionOf(
                                plan.sharing().hosts().get(application).get(core)) + ": "
                        + tasks.get(core).stream()
                                .map(task -> schedule.graph().nodes().get(task).name() + "@"
                                        + schedule.slots().get(task).start())
                                .collect(Collectors.joining(" ")));
    }

    private static String bonds(CoreGraph graph, IntFunction<String> name) {
        return graph.bonds().isEmpty()
                ? "no edges"
                : graph.bonds().stream()
                        .map(bond -> name.apply(bond.low()) + "-" + name.apply(bond.high()) + "="
                                + Floorplan.plain(bond.weight()))
                        .collect(Collectors.joining(" "));
    }

    /** As a map, or as a list where that would be too wide. */
    private Stream<String> tiles(List<String> names) {
        RouterGraph graph = plan.network().graph();
        int width = 2 + names.stream().mapToInt(String::length).max().orElseThrow();
        if (width * graph.cols() > WIDEST_MAP) {
            return IntStream.range(0, names.size()).mapToObj(core -> names.get(core) + " at " + plan.positionOf(core));
        }
        String[] cells = new String[graph.routers()];
        Arrays.fill(cells, "-");
        IntStream.range(0, names.size()).forEach(core -> cells[plan.routerOf(core)] = names.get(core));
        return IntStream.range(0, graph.rows())
                .mapToObj(row -> Arrays.stream(cells, graph.routerAt(row, 0), graph.routerAt(row + 1, 0))
                        .map(cell -> cell + " ".repeat(width - cell.length()))
                        .collect(Collectors.joining()));
    }

    private static void add(List<Details.Line> lines, String label, Stream<String> texts) {
        int first = lines.size();
        texts.forEachOrdered(text -> lines.add(new Details.Line(lines.size() == first ? label : "", text)));
    }
}
