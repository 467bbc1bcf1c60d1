package dev.weft.family.dataflow.offload.place;

import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.riscv.isa.Category;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Repeats a placement across the array. The box around its PEs moves as a whole, and takes the nearest entries. */
public final class Tiler {
    private final Sites grid;
    private final LoopGraph graph;
    private final List<Integer> original;
    private final BitSet taken = new BitSet();

    private Tiler(Sites grid, LoopGraph graph, List<Integer> original) {
        this.grid = grid;
        this.graph = graph;
        this.original = original;
        original.forEach(taken::set);
    }

    /** The sites of each copy, by node. The first copy is the placement itself. */
    public static List<List<Integer>> copies(Sites grid, LoopGraph graph, List<Integer> original, int most) {
        Tiler tiler = new Tiler(grid, graph, original);
        int accesses = graph.count(Category::isMemory);
        int wanted = accesses == 0 ? most : Math.min(most, grid.entries() / accesses);
        Block box = Block.around(
                grid, original.stream().filter(site -> !grid.isEntry(site)).toList());
        List<Block> boxes = new ArrayList<>(List.of(box));
        List<List<Integer>> copies = new ArrayList<>(List.of(original));
        for (int down = -box.top(); box.bottom() + down < grid.rows(); down++) {
            for (int across = -box.left(); box.right() + across < grid.cols() && copies.size() < wanted; across++) {
                Block moved = box.moved(down, across);
                if (boxes.stream().noneMatch(moved::overlaps) && tiler.suits(down, across)) {
                    boxes.add(moved);
                    copies.add(tiler.copy(down, across, moved));
                }
            }
        }
        return List.copyOf(copies);
    }

    private int moved(int site, int down, int across) {
        return grid.at(grid.row(site) + down, grid.col(site) + across);
    }

    private boolean suits(int down, int across) {
        return graph.nodes().stream()
                .allMatch(node -> node.category().isMemory()
                        || grid.canRun(moved(original.get(node.index()), down, across), node.category()));
    }

    private List<Integer> copy(int down, int across, Block box) {
        List<Integer> sites = new ArrayList<>();
        for (int site : original) {
            sites.add(grid.isEntry(site) ? takeEntry(grid.row(site) + down, box) : moved(site, down, across));
        }
        return List.copyOf(sites);
    }

    private int takeEntry(int row, Block box) {
        int nearest = IntStream.range(grid.pes(), grid.count())
                .filter(entry -> !taken.get(entry))
                .boxed()
                .min(Comparator.comparingInt(entry -> Math.abs(grid.row(entry) - row)
                        + Math.max(box.left() - grid.col(entry), grid.col(entry) - box.right())))
                .orElseThrow();
        taken.set(nearest);
        return nearest;
    }
}
