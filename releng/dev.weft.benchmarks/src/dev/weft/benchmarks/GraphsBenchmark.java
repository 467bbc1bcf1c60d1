package dev.weft.benchmarks;

import dev.weft.benchmarks.PublicGraphs.Mapped;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Maps every public graph on 4x4 arrays of the library. */
final class GraphsBenchmark {
    private static final double TARGET_SHARE = 0.9;
    private static final int WARM_UP_GRAPHS = 40;

    /** Each pair is an array and one with all its links and registers, and more. */
    private static final List<List<String>> UPGRADES = List.of(
            List.of("Mesh(registers = 2)", "Mesh"),
            List.of("Mesh", "Mesh(registers = 8)"),
            List.of("Mesh", "Torus"),
            List.of("Mesh", "DiagonalMesh"),
            List.of("Mesh", "OneHopMesh"),
            List.of("OneHopMesh", "TwoHopMesh"),
            List.of("CrossbarMesh(registers = 2)", "CrossbarMesh"),
            List.of("CrossbarMesh", "Torus(registers = 8, routing = crossbar)"));

    private GraphsBenchmark() {}

    /** How often the II is the least possible. */
    static void optimality(PublicGraphs graphs, Table table) {
        table.heading("Graph", "Operations", "Bound", "II", "Optimal", "ms", "MB", "II on `Mesh`", "ms");
        graphs.all().stream().limit(WARM_UP_GRAPHS).forEach(graph -> graphs.map(graph, "CrossbarMesh"));
        int atBound = 0;
        int proved = 0;
        for (Path graph : graphs.all()) {
            Mapped found = graphs.map(graph, "CrossbarMesh").orElseThrow();
            Optional<Mapped> mesh = graphs.map(graph, "Mesh");
            Optional<Mapped> exact = found.optimal()
                    ? Optional.empty()
                    : graphs.map(graph, "CrossbarMesh", "exact", 1).filter(Mapped::optimal);
            atBound += found.optimal() ? 1 : 0;
            proved += exact.isPresent() ? 1 : 0;
            table.row(
                    PublicGraphs.name(graph),
                    found.operations(),
                    found.mii(),
                    found.ii(),
                    found.optimal()
                            ? "yes"
                            : exact.map(least -> "`exact` proves " + least.ii()).orElse("open"),
                    found.millis(),
                    found.megabytes(),
                    mesh.<Object>map(Mapped::ii).orElse("none"),
                    mesh.<Object>map(Mapped::millis).orElse(""));
        }
        int count = graphs.all().size();
        table.heading("Graphs", "At the bound", "Proved", "Target", "Met");
        table.row(count, atBound, proved, "90%", table.verdict(atBound + proved >= TARGET_SHARE * count));
    }

    /** Every case in which more links or registers give a higher II. */
    static void upgrades(PublicGraphs graphs, Table table) {
        table.heading("Graph", "Array", "II", "Richer array", "II");
        int worse = 0;
        int better = 0;
        for (Path graph : graphs.all()) {
            Map<String, Optional<Integer>> iis = new HashMap<>();
            for (List<String> pair : UPGRADES) {
                pair.forEach(array -> iis.computeIfAbsent(
                        array, any -> graphs.map(graph, array).map(Mapped::ii)));
                int poor = iis.get(pair.get(0)).orElse(Integer.MAX_VALUE);
                Optional<Integer> rich = iis.get(pair.get(1));
                better += rich.orElse(Integer.MAX_VALUE) < poor ? 1 : 0;
                if (rich.orElse(Integer.MAX_VALUE) > poor) {
                    worse++;
                    table.row(
                            PublicGraphs.name(graph),
                            "`" + pair.get(0) + "`",
                            poor,
                            "`" + pair.get(1) + "`",
                            rich.map(String::valueOf).orElse("none"));
                }
            }
        }
        table.heading("Pairs compared", "Lower II", "Higher II");
        table.row(graphs.all().size() * UPGRADES.size(), better, worse);
    }
}
