package dev.weft.family.dataflow.launch.fabric;

import dev.weft.interconnect.RouterGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lays the parts of a HyperOp out. It spreads them over the rows, so that all instruction memories load at once, and
 * then swaps them while that lowers the sum of hops over the cut edges.
 */
public final class Shaper {
    private final Fabric fabric;
    private final RouterGraph graph;
    /** By corner: the CEs that a shape could take, column by column. */
    private final List<List<Integer>> windows;

    private final Map<List<Set<String>>, Optional<int[]>> seatings = new ConcurrentHashMap<>();

    public Shaper(Fabric fabric) {
        this.fabric = fabric;
        graph = fabric.graph();
        windows = IntStream.range(0, graph.routers()).mapToObj(this::window).toList();
    }

    private List<Integer> window(int corner) {
        int endRow =
                Math.min(graph.rows(), graph.row(corner) + fabric.setting(FabricWords.LAUNCHER, FabricWords.MEMORIES));
        int endCol = Math.min(
                graph.cols(), graph.col(corner) + fabric.setting(FabricWords.LAUNCHER, FabricWords.SHAPE_COLS));
        return IntStream.range(graph.col(corner), endCol)
                .flatMap(col -> IntStream.range(graph.row(corner), endRow).map(row -> graph.routerAt(row, col)))
                .filter(site -> fabric.elementAt(site).isPresent())
                .boxed()
                .toList();
    }

    /** The CEs of the largest shape that the fabric has room for. */
    public int mostParts() {
        return windows.stream().mapToInt(List::size).max().orElseThrow();
    }

    /**
     * Empty if no window has such CEs.
     *
     * @param needs the custom units of each part
     * @param traffic the edges from each part to each other
     */
    public Optional<Footprint> shape(List<Set<String>> needs, int[][] traffic) {
        return seatings.computeIfAbsent(needs, this::tallestSeating)
                .map(sites -> footprint(improved(sites.clone(), needs, traffic), needs));
    }

    private Optional<int[]> tallestSeating(List<Set<String>> needs) {
        return windows.stream()
                .flatMap(window -> seat(needs, window).stream())
                .min(Comparator.comparingInt((int[] sites) -> -distinctRows(sites))
                        .thenComparingInt(this::width));
    }

    private Optional<int[]> seat(List<Set<String>> needs, List<Integer> window) {
        List<Integer> open = new ArrayList<>(window);
        int[] sites = new int[needs.size()];
        List<Integer> choosiestFirst = IntStream.range(0, sites.length)
                .boxed()
                .sorted(Comparator.comparingInt(part -> -needs.get(part).size()))
                .toList();
        for (int part : choosiestFirst) {
            int seat = 0;
            while (seat < open.size() && !offers(open.get(seat), needs.get(part))) {
                seat++;
            }
            if (seat == open.size()) {
                return Optional.empty();
            }
            sites[part] = open.remove(seat);
        }
        return Optional.of(sites);
    }

    private boolean offers(int site, Set<String> units) {
        return fabric.elementAt(site).orElseThrow().units().keySet().containsAll(units);
    }

    private int distinctRows(int[] sites) {
        return (int) Arrays.stream(sites).map(graph::row).distinct().count();
    }

    private int width(int[] sites) {
        return Arrays.stream(sites).map(graph::col).max().orElseThrow() - firstCol(sites);
    }

    private int firstCol(int[] sites) {
        return Arrays.stream(sites).map(graph::col).min().orElseThrow();
    }

    private int[] improved(int[] sites, List<Set<String>> needs, int[][] traffic) {
        for (boolean hasGained = true; hasGained; ) {
            hasGained = false;
            for (int a = 0; a < sites.length; a++) {
                for (int b = 0; b < a; b++) {
                    int before = cost(a, b, sites, traffic);
                    swap(sites, a, b);
                    if (cost(a, b, sites, traffic) < before
                            && offers(sites[a], needs.get(a))
                            && offers(sites[b], needs.get(b))) {
                        hasGained = true;
                    } else {
                        swap(sites, a, b);
                    }
                }
            }
        }
        return sites;
    }

    /** Of the edges at either of two parts. */
    private int cost(int a, int b, int[] sites, int[][] traffic) {
        int cost = 0;
        for (int other = 0; other < sites.length; other++) {
            cost += between(a, other, sites, traffic) + (other == a ? 0 : between(b, other, sites, traffic));
        }
        return cost;
    }

    private int between(int a, int b, int[] sites, int[][] traffic) {
        return traffic[a][b] * fabric.hops(sites[a], sites[b]) + traffic[b][a] * fabric.hops(sites[b], sites[a]);
    }

    private static void swap(int[] sites, int a, int b) {
        int kept = sites[a];
        sites[a] = sites[b];
        sites[b] = kept;
    }

    private Footprint footprint(int[] sites, List<Set<String>> needs) {
        int row = graph.row(Arrays.stream(sites).min().orElseThrow());
        int col = firstCol(sites);
        Set<String> units = needs.stream().flatMap(Set::stream).collect(Collectors.toSet());
        boolean isMovable = fabric.elements().stream()
                .allMatch(element -> element.units().keySet().containsAll(units));
        return new Footprint(
                Arrays.stream(sites)
                        .mapToObj(site -> new Footprint.Cell(graph.row(site) - row, graph.col(site) - col))
                        .toList(),
                isMovable ? OptionalInt.empty() : OptionalInt.of(graph.routerAt(row, col)));
    }
}
