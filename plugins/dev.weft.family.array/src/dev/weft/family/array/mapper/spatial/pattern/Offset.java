package dev.weft.family.array.mapper.spatial.pattern;

import java.util.ArrayList;
import java.util.List;

/** A cell's place relative to another. */
public record Offset(int row, int col) {
    public static final Offset NONE = new Offset(0, 0);

    /** The turns and mirror images of a square. The first four also map a rectangle to itself. */
    public static final int SYMMETRIES = 8;

    /** All but {@link #NONE} up to a distance on each axis, row by row. */
    static List<Offset> square(int radius) {
        List<Offset> offsets = new ArrayList<>();
        for (int row = -radius; row <= radius; row++) {
            for (int col = -radius; col <= radius; col++) {
                offsets.add(new Offset(row, col));
            }
        }
        offsets.remove(NONE);
        return offsets;
    }

    Offset plus(Offset other) {
        return new Offset(row + other.row, col + other.col);
    }

    public Offset minus(Offset other) {
        return new Offset(row - other.row, col - other.col);
    }

    Offset image(int symmetry) {
        int down = (symmetry & 1) == 0 ? row : -row;
        int right = (symmetry & 2) == 0 ? col : -col;
        return (symmetry & 4) == 0 ? new Offset(down, right) : new Offset(right, down);
    }

    @Override
    public String toString() {
        return row + "," + col;
    }
}
