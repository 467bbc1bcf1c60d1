package dev.weft.family.array.mapper.spatial.pattern;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Where the nodes of a {@link Shape} lie, relative to its first. */
public record Arrangement(List<Offset> offsets) implements Comparable<Arrangement> {
    private static final Comparator<Offset> ROW_BY_ROW =
            Comparator.comparingInt(Offset::row).thenComparingInt(Offset::col);

    public Arrangement {
        Offset origin = offsets.get(0);
        offsets = offsets.stream().map(offset -> offset.minus(origin)).toList();
    }

    public Offset between(int from, int to) {
        return offsets.get(to).minus(offsets.get(from));
    }

    public Arrangement image(int symmetry) {
        return new Arrangement(
                offsets.stream().map(offset -> offset.image(symmetry)).toList());
    }

    /** With node i where node {@code order.get(i)} was. */
    Arrangement relabelled(List<Integer> order) {
        return new Arrangement(order.stream().map(offsets::get).toList());
    }

    @Override
    public int compareTo(Arrangement other) {
        return Arrays.compare(offsets.toArray(Offset[]::new), other.offsets.toArray(Offset[]::new), ROW_BY_ROW);
    }

    @Override
    public String toString() {
        return offsets.stream().map(Offset::toString).collect(Collectors.joining(" "));
    }
}
