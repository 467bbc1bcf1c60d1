package dev.weft.family.array.mapper.spatial.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * A small undirected graph. Those from {@link #canonicalOrder} are equal if they are isomorphic.
 *
 * @param edges one bit for each pair of nodes, the first pairs highest
 */
public record Shape(int size, int edges) implements Comparable<Shape> {
    /** Larger groups have too many arrangements to list, and training meets too few of them. */
    public static final int MAX_SIZE = 6;

    public static final Shape EDGE = of(2, (first, second) -> true);

    private static final List<List<List<Integer>>> ORDERS =
            IntStream.rangeClosed(0, MAX_SIZE).mapToObj(Shape::orders).toList();

    static Shape of(int size, BiPredicate<Integer, Integer> joined) {
        int edges = 0;
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second++) {
                edges |= joined.test(first, second) ? bit(first, second) : 0;
            }
        }
        return new Shape(size, edges);
    }

    private static int bit(int first, int second) {
        return 1 << MAX_SIZE * (MAX_SIZE - 1) - MAX_SIZE * Math.min(first, second) - Math.max(first, second);
    }

    private static List<List<Integer>> orders(int size) {
        if (size == 0) {
            return List.of(List.of());
        }
        List<List<Integer>> all = new ArrayList<>();
        for (List<Integer> shorter : orders(size - 1)) {
            for (int place = size - 1; place >= 0; place--) {
                List<Integer> order = new ArrayList<>(shorter);
                order.add(place, size - 1);
                all.add(List.copyOf(order));
            }
        }
        return all;
    }

    public boolean joins(int first, int second) {
        return first != second && (edges & bit(first, second)) != 0;
    }

    Shape relabelled(List<Integer> order) {
        return of(size, (first, second) -> joins(order.get(first), order.get(second)));
    }

    /** It is breadth first, so in a connected shape each node but the first is joined to an earlier one. */
    List<Integer> canonicalOrder() {
        return Collections.max(ORDERS.get(size), Comparator.comparingInt(order -> relabelled(order).edges));
    }

    /** The relabellings that leave it as it is. */
    List<List<Integer>> automorphisms() {
        return ORDERS.get(size).stream()
                .filter(order -> relabelled(order).equals(this))
                .toList();
    }

    @Override
    public int compareTo(Shape other) {
        return size != other.size ? size - other.size : Integer.compare(edges, other.edges);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ");
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second++) {
                if (joins(first, second)) {
                    text.add(first + "-" + second);
                }
            }
        }
        return text.toString();
    }
}
