package dev.weft.family.dataflow.launch.fabric;

import dev.weft.interconnect.RouterGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Keeps a busy bit for each CE, and finds room for shapes. */
public final class Binder {
    private final RouterGraph graph;
    private final BitSet free = new BitSet();

    public Binder(Fabric fabric) {
        graph = fabric.graph();
        IntStream.range(0, graph.routers())
                .filter(site -> fabric.elementAt(site).isPresent())
                .forEach(free::set);
    }

    /** Takes the first fit, row by row and without wrapping, and gives the site of each cell. */
    public Optional<int[]> bind(Footprint shape) {
        int lastRow = graph.rows() - shape.rows();
        int lastCol = graph.cols() - shape.cols();
        int end = shape.origin().orElse(graph.routers() - 1);
        for (int origin = shape.origin().orElse(0); origin <= end; origin++) {
            if (graph.row(origin) <= lastRow && graph.col(origin) <= lastCol && fits(shape, origin)) {
                int corner = origin;
                int[] sites = shape.cells().stream()
                        .mapToInt(cell -> siteOf(cell, corner))
                        .toArray();
                Arrays.stream(sites).forEach(free::clear);
                return Optional.of(sites);
            }
        }
        return Optional.empty();
    }

    private boolean fits(Footprint shape, int origin) {
        for (Footprint.Cell cell : shape.cells()) {
            if (!free.get(siteOf(cell, origin))) {
                return false;
            }
        }
        return true;
    }

    private int siteOf(Footprint.Cell cell, int origin) {
        return origin + graph.routerAt(cell.row(), cell.col());
    }

    public void release(int site) {
        free.set(site);
    }
}
