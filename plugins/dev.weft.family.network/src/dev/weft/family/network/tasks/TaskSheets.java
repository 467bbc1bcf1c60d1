package dev.weft.family.network.tasks;

import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.family.network.tasks.plan.CoreGraph;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.model.source.Wording;
import dev.weft.report.Picture;
import dev.weft.report.Sheet;
import dev.weft.report.StillSheet;
import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Sketch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws each application's graph beside its tiles and loads, and the merged cores if there are several. */
record TaskSheets(Floorplan plan, List<LinkLoads> loads, List<Integer> hotspots) {
    private static final Pen PLAIN = new Pen(Palette.OUTLINE, 1);
    private static final Pen PINNED = new Pen(Palette.INK, 2);
    private static final Pen REMOTE = new Pen(Palette.series(0), 1.25);

    List<Sheet> all() {
        List<Sheet> sheets = new ArrayList<>();
        IntStream.range(0, plan.applications()).forEach(application -> sheets.add(sheet(application)));
        if (plan.applications() > 1) {
            sheets.add(merged());
        }
        return sheets;
    }

    private Sheet sheet(int application) {
        Schedule schedule = plan.schedule(application);
        NodeGraph graph = taskGraph(application);
        Map<Integer, List<String>> tasks = plan.roster().of(application).stream()
                .sorted(Comparator.comparingLong(entry -> entry.slot().start()))
                .collect(Collectors.groupingBy(
                        Roster.Entry::core, Collectors.mapping(Roster.Entry::name, Collectors.toList())));
        NetworkDrawing drawing = drawing(
                        plan.sharing().graphOf(application),
                        core -> List.of(),
                        core -> tasks.getOrDefault(core, List.of()))
                .withLoads(loads.get(application).loads(), "weight on the link");
        return new StillSheet(
                "application" + (application + 1),
                schedule.graph().name(),
                "Cost " + Floorplan.plain(plan.costOf(application)) + " on " + Wording.count(schedule.cores(), "core")
                        + (schedule.waits() ? ", scheduled in " + Wording.count(schedule.length(), "cycle") : "") + "; "
                        + plan.network().describe(),
                List.of(picture(schedule.graph().ofCores() ? "Core graph" : "Task graph", graph), drawing.picture()),
                Optional.of(graph));
    }

    private NodeGraph taskGraph(int application) {
        Schedule schedule = plan.schedule(application);
        List<Roster.Entry> entries = plan.roster().of(application);
        List<NodeGraph.Node> nodes = entries.stream()
                .map(entry -> {
                    boolean isPinned = plan.roster().pins().containsKey(entry.name());
                    String where = "at " + plan.positionOf(entry.core());
                    return new NodeGraph.Node(
                            entry.name(),
                            entry.node().name(),
                            where,
                            entry.name() + "\n" + entry.kind() + " " + where + (isPinned ? ", pinned" : "")
                                    + (schedule.waits()
                                            ? "\nscheduled from cycle "
                                                    + entry.slot().start() + " to "
                                                    + entry.slot().end()
                                            : ""),
                            Palette.COMPUTE,
                            isPinned ? PINNED : PLAIN,
                            Map.of());
                })
                .toList();
        int[] component = schedule.graph().structure().components(edge -> true);
        List<NodeGraph.Arc> arcs = schedule.graph().flows().stream()
                .map(flow -> arc(
                        flow.from(),
                        flow.to(),
                        flow.weight(),
                        hops(
                                entries.get(flow.from()).core(),
                                entries.get(flow.to()).core()),
                        component[flow.from()] == component[flow.to()] && flow.from() >= flow.to()))
                .toList();
        return new NodeGraph(schedule.graph().name(), nodes, arcs);
    }

    private int hops(int fromCore, int toCore) {
        return plan.hops()[plan.sites()[fromCore]][plan.sites()[toCore]];
    }

    private static NodeGraph.Arc arc(int from, int to, BigDecimal weight, int hops, boolean backward) {
        String label = Floorplan.plain(weight);
        return new NodeGraph.Arc(
                from,
                to,
                label,
                "weight " + label + (hops == 0 ? ", within one core" : ", " + Wording.count(hops, "hop")),
                hops == 0 ? PLAIN.withDashes(true) : REMOTE,
                backward,
                Map.of("label", label));
    }

    private Sheet merged() {
        CoreGraph graph = plan.sharing().graph();
        List<String> names =
                IntStream.range(0, graph.cores()).mapToObj(core -> "c" + core).toList();
        List<NodeGraph.Node> nodes = IntStream.range(0, graph.cores())
                .mapToObj(core -> new NodeGraph.Node(
                        "merged " + names.get(core),
                        names.get(core),
                        "at " + plan.positionOf(core),
                        names.get(core) + (hotspots.contains(core) ? ", a hotspot" : ""),
                        hotspots.contains(core) ? Palette.heat(1) : Palette.COMPUTE,
                        PLAIN,
                        Map.of()))
                .toList();
        List<NodeGraph.Arc> arcs = graph.bonds().stream()
                .map(bond -> arc(bond.low(), bond.high(), bond.weight(), hops(bond.low(), bond.high()), false))
                .toList();
        double[] most = new double[plan.network().graph().links().size()];
        loads.forEach(each -> Arrays.setAll(most, link -> Math.max(most[link], each.loads()[link])));
        NetworkDrawing drawing = drawing(
                        graph,
                        core -> hotspots.contains(core)
                                ? List.of(names.get(core), "hotspot")
                                : List.of(names.get(core)),
                        core -> List.of())
                .withLoads(most, "most weight in one application");
        return new StillSheet(
                "merged",
                "All merged",
                "Cost " + Floorplan.plain(plan.cost()) + " on " + Wording.count(graph.cores(), "core") + "; "
                        + plan.network().describe(),
                List.of(picture("Core graph", new NodeGraph("merged", nodes, arcs)), drawing.picture()),
                Optional.empty());
    }

    private NetworkDrawing drawing(CoreGraph graph, IntFunction<List<String>> lines, IntFunction<List<String>> tasks) {
        double[] traffic =
                graph.traffic().stream().mapToDouble(BigDecimal::doubleValue).toArray();
        double most = Arrays.stream(traffic).reduce(Double.MIN_NORMAL, Math::max);
        Map<Integer, NetworkDrawing.Site> sites = new HashMap<>();
        for (int core = 0; core < graph.cores(); core++) {
            sites.put(
                    plan.routerOf(core),
                    new NetworkDrawing.Site(lines.apply(core), tasks.apply(core), traffic[core] / most));
        }
        return NetworkDrawing.of(plan.network())
                .withSites(router -> sites.getOrDefault(router, NetworkDrawing.Site.of()), "a core's traffic");
    }

    private static Picture picture(String title, NodeGraph graph) {
        return new Picture("graph", title, Picture.Role.KERNEL, slot -> {
            Sketch sketch = new Sketch();
            GraphDrawing.add(graph, sketch);
            return sketch.finish();
        });
    }
}
