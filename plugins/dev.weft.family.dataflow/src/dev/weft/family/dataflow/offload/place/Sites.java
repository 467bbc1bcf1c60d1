package dev.weft.family.dataflow.offload.place;

import dev.weft.riscv.isa.Category;
import java.util.List;
import java.util.Set;

/**
 * The PEs row by row, and after them the load/store entries, which stand in the columns beside the grid.
 *
 * @param entriesPerEnd at each end of each row
 * @param abilities for each PE, the operations that it can run
 */
public record Sites(int rows, int cols, int entriesPerEnd, List<Set<Category>> abilities) {
    public static final int NONE = -1;

    public int pes() {
        return rows * cols;
    }

    public int entries() {
        return 2 * rows * entriesPerEnd;
    }

    public int count() {
        return pes() + entries();
    }

    public boolean isEntry(int site) {
        return site >= pes();
    }

    public int row(int site) {
        return isEntry(site) ? (site - pes()) / (2 * entriesPerEnd) : site / cols;
    }

    public int col(int site) {
        if (!isEntry(site)) {
            return site % cols;
        }
        int offset = (site - pes()) % (2 * entriesPerEnd) - entriesPerEnd;
        return offset < 0 ? offset : cols + offset;
    }

    /** {@link #NONE} if nothing stands there. */
    public int at(int row, int col) {
        if (row < 0 || row >= rows || col < -entriesPerEnd || col >= cols + entriesPerEnd) {
            return NONE;
        }
        if (col >= 0 && col < cols) {
            return row * cols + col;
        }
        return pes() + (2 * row + 1) * entriesPerEnd + (col < 0 ? col : col - cols);
    }

    public boolean canRun(int site, Category category) {
        return isEntry(site) ? category.isMemory() : abilities.get(site).contains(category);
    }

    public int distance(int from, int to) {
        return Math.abs(row(from) - row(to)) + Math.abs(col(from) - col(to));
    }

    public String name(int site) {
        return (isEntry(site) ? "LS " : "PE ") + row(site) + "," + col(site);
    }
}
