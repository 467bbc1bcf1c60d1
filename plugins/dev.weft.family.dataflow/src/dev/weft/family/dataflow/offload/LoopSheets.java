package dev.weft.family.dataflow.offload;

import dev.weft.engine.grid.Link;
import dev.weft.family.dataflow.offload.control.LoopHistory;
import dev.weft.family.dataflow.offload.place.Layout;
import dev.weft.family.dataflow.offload.place.Sites;
import dev.weft.family.dataflow.view.Floorplan;
import dev.weft.family.dataflow.view.StateSheet;
import dev.weft.model.source.Wording;
import dev.weft.report.Picture;
import dev.weft.report.Sheet;
import dev.weft.report.StillSheet;
import dev.weft.report.chart.FunctionPlot;
import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pictures of a program: each loop's graph, placement and payoff, and the states of the whole array. */
record LoopSheets(Workplan plan, LoopReport report) {
    private static final int MOST_LOOPS = 16;
    private static final int FEWEST_PLOTTED = 256;
    private static final double PLOT_STEP = 1.25;

    /** @param placed all have a layout */
    List<Sheet> all(List<LoopHistory> placed, Optional<StateSheet.Run> run, String caption) {
        List<Sheet> sheets = new ArrayList<>();
        placed.stream().limit(MOST_LOOPS).forEach(loop -> sheets.add(sheetOf(loop)));
        sheets.add(new StateSheet(caption, floorplan(placed), run, List.of()));
        return sheets;
    }

    private Sheet sheetOf(LoopHistory loop) {
        Layout layout = loop.layout().orElseThrow();
        String name = plan.names().of(loop.loop());
        LoopDrawing drawing = new LoopDrawing(layout, plan.names().ofNodes(layout.graph()));
        NodeGraph graph = drawing.graph(name);
        List<Picture> pictures = new ArrayList<>();
        pictures.add(new Picture("graph", "Graph", Picture.Role.KERNEL, slot -> {
            Sketch sketch = new Sketch();
            GraphDrawing.add(graph, sketch);
            LoopDrawing.edgeLegend().addBelow(sketch);
            return sketch.finish();
        }));
        pictures.add(new Picture("placement", "Placement", Picture.Role.HARDWARE, slot -> drawing.placement()));
        Energy.of(plan.platform())
                .filter(any -> loop.counters().isPresent())
                .ifPresent(energy -> pictures.add(
                        new Picture("energy", "Energy", Picture.Role.SCHEDULE, slot -> plot(energy.payoffOf(loop)))));
        return new StillSheet(
                "loop-" + name.replaceAll("\\W", "_"), "Loop " + name, report.fate(loop), pictures, Optional.of(graph));
    }

    private static Scene plot(Payoff energy) {
        double last = Math.max(FEWEST_PLOTTED, 16.0 * energy.breakEven().orElse(0));
        double[] counts = DoubleStream.iterate(1, count -> count <= last, count -> Math.ceil(count * PLOT_STEP))
                .toArray();
        Map<String, DoubleUnaryOperator> lines = new LinkedHashMap<>();
        lines.put("on the array, with its configuration", energy::perIteration);
        lines.put("on the host", count -> energy.onHost());
        return FunctionPlot.of(
                "iterations",
                "nJ an iteration, calibrated",
                counts,
                lines,
                energy.breakEven().isPresent()
                        ? "break-even at " + Wording.count(energy.breakEven().getAsLong(), "iteration")
                        : "no break-even");
    }

    private Floorplan floorplan(List<LoopHistory> placed) {
        Sites sites = plan.platform().sites();
        String[] labels = new String[sites.count()];
        Arrays.fill(labels, "");
        placed.stream().limit(1).flatMap(loop -> loop.layout().stream()).forEach(layout -> {
            for (List<Integer> copy : layout.copies()) {
                layout.graph().nodes().forEach(node -> labels[copy.get(node.index())] = node.mnemonic());
            }
        });
        List<Link> links = new ArrayList<>(plan.platform().links());
        for (int entry = sites.pes(); entry < sites.count(); entry++) {
            int inward = sites.at(sites.row(entry), sites.col(entry) + (sites.col(entry) < 0 ? 1 : -1));
            links.addAll(List.of(new Link(entry, inward), new Link(inward, entry)));
        }
        return new Floorplan(
                IntStream.range(0, sites.count())
                        .mapToObj(site ->
                                new Floorplan.Site(sites.name(site), sites.col(site), sites.row(site), labels[site]))
                        .toList(),
                links);
    }
}
