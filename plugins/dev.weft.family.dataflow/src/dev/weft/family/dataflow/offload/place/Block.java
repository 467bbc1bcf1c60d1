package dev.weft.family.dataflow.offload.place;

import java.util.IntSummaryStatistics;
import java.util.List;

/** A rectangle of the grid, with both ends of each range in it. */
public record Block(int top, int left, int bottom, int right) {
    /** Of a size, at the top left. */
    public static Block sized(int rows, int cols) {
        return new Block(0, 0, rows - 1, cols - 1);
    }

    /** The least that holds some sites, of which there must be one. An entry counts as the PE nearest to it. */
    static Block around(Sites grid, List<Integer> sites) {
        IntSummaryStatistics rows = sites.stream().mapToInt(grid::row).summaryStatistics();
        IntSummaryStatistics cols = sites.stream()
                .mapToInt(site -> Math.max(0, Math.min(grid.cols() - 1, grid.col(site))))
                .summaryStatistics();
        return new Block(rows.getMin(), cols.getMin(), rows.getMax(), cols.getMax());
    }

    Block grown() {
        return new Block(top - 1, left - 1, bottom + 1, right + 1);
    }

    Block moved(int down, int across) {
        return new Block(top + down, left + across, bottom + down, right + across);
    }

    /** Moved as little as possible to lie in another; it starts where that does if it is larger. */
    Block shiftedInto(Block other) {
        return moved(
                Math.max(other.top - top, Math.min(0, other.bottom - bottom)),
                Math.max(other.left - left, Math.min(0, other.right - right)));
    }

    Block cutTo(Block other) {
        return new Block(
                Math.max(top, other.top),
                Math.max(left, other.left),
                Math.min(bottom, other.bottom),
                Math.min(right, other.right));
    }

    boolean overlaps(Block other) {
        return top <= other.bottom && other.top <= bottom && left <= other.right && other.left <= right;
    }
}
