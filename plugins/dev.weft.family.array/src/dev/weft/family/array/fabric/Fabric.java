package dev.weft.family.array.fabric;

import java.util.List;

/**
 * An elaborated array. PEs are indexed row by row, and links by their position in the list.
 *
 * @param links distinct, and none from a PE to itself
 * @param contexts the largest initiation interval that the configuration memory holds
 * @param width bits in a word
 */
public record Fabric(
        int rows,
        int cols,
        List<PeType> pes,
        List<Link> links,
        Routing routing,
        Switches switches,
        int contexts,
        int width) {
    public Fabric {
        pes = List.copyOf(pes);
        links = List.copyOf(links);
    }

    public int hopsPerCycle() {
        return switches.hopsPerCycle();
    }

    public boolean has(Switches.Trait trait) {
        return switches.traits().contains(trait);
    }

    public int size() {
        return pes.size();
    }

    public PeType pe(int index) {
        return pes.get(index);
    }

    public int index(int row, int col) {
        return row * cols + col;
    }

    public int row(int pe) {
        return pe / cols;
    }

    public int col(int pe) {
        return pe % cols;
    }

    /** The PE's place as messages show it. */
    public String describe(int pe) {
        return "(" + row(pe) + ", " + col(pe) + ")";
    }
}
