package dev.weft.family.network.paths.host;

import java.util.Arrays;

/** A polyline. Each point is a word, with x in its low half and y in its high half, in a {@link Ground}'s units. */
public final class Route {
    public static final int HALF_BITS = 16;
    public static final int HALF_MASK = 0xFFFF;

    private final int[] points;

    /** It keeps the array. */
    public Route(int... points) {
        this.points = points;
    }

    public static int point(int x, int y) {
        return y << HALF_BITS | x;
    }

    public int size() {
        return points.length;
    }

    public int word(int index) {
        return points[index];
    }

    public int x(int index) {
        return points[index] & HALF_MASK;
    }

    public int y(int index) {
        return points[index] >>> HALF_BITS;
    }

    /** Without the points that repeat the one before, but with both ends. */
    public Route withoutRepeats() {
        int[] kept = new int[points.length];
        int count = 0;
        for (int point : points) {
            if (count == 0 || point != kept[count - 1]) {
                kept[count++] = point;
            }
        }
        return count == 1 ? new Route(kept[0], kept[0]) : new Route(Arrays.copyOf(kept, count));
    }

    /** Its points before one, and then another route's from one on. */
    Route spliced(int end, Route other, int start) {
        int[] joined = Arrays.copyOf(points, end + other.size() - start);
        System.arraycopy(other.points, start, joined, end, other.size() - start);
        return new Route(joined);
    }

    Route with(int index, int point) {
        int[] changed = points.clone();
        changed[index] = point;
        return new Route(changed);
    }
}
