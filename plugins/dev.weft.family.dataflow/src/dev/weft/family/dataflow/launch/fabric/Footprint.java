package dev.weft.family.dataflow.launch.fabric;

import java.util.List;
import java.util.OptionalInt;

/**
 * The shape of a HyperOp: the cell of each part, counted from the corner.
 *
 * @param origin the only site for the corner, if it needs units that some CEs lack
 */
public record Footprint(List<Cell> cells, OptionalInt origin) {
    /** Its row is also the instruction memory that holds its part. */
    public record Cell(int row, int col) {}

    public int rows() {
        return 1 + cells.stream().mapToInt(Cell::row).max().orElseThrow();
    }

    public int cols() {
        return 1 + cells.stream().mapToInt(Cell::col).max().orElseThrow();
    }
}
