package dev.weft.family.array.mapper.spatial.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Thins a population so that it keeps many cheap members and a few dearer ones, which may have more room to grow. */
public final class CostSpread {
    private static final int DROPPED_PERCENT = 40;

    private CostSpread() {}

    /** Of members with the same cost, the earlier survive. One that is picked but not viable is passed over. */
    public static <T> List<T> thin(List<T> members, ToLongFunction<T> cost, Predicate<T> viable, int size) {
        if (members.size() <= size) {
            return members.stream().filter(viable).collect(Collectors.toList());
        }
        int kept = Math.max(size, members.size() - (int) ((long) members.size() * DROPPED_PERCENT / 100));
        TreeMap<Long, Deque<T>> byCost = new TreeMap<>();
        members.forEach(member -> byCost.computeIfAbsent(cost.applyAsLong(member), any -> new ArrayDeque<>())
                .add(member));
        for (int dropped = kept; dropped < members.size(); dropped++) {
            take(byCost, byCost.lastKey(), Deque::removeLast);
        }
        long least = byCost.firstKey();
        long range = byCost.lastKey() - least;
        List<T> survivors = new ArrayList<>();
        while (survivors.size() < size && !byCost.isEmpty()) {
            double share = (double) survivors.size() / Math.max(1, size - 1);
            double target = least + range * share * share * share;
            Long below = byCost.floorKey((long) target);
            Long above = byCost.higherKey((long) target);
            boolean takesBelow = above == null || below != null && target - below <= above - target;
            T member = take(byCost, takesBelow ? below : above, Deque::removeFirst);
            if (viable.test(member)) {
                survivors.add(member);
            }
        }
        return survivors;
    }

    private static <T> T take(Map<Long, Deque<T>> byCost, Long cost, Function<Deque<T>, T> removal) {
        Deque<T> equals = byCost.get(cost);
        T member = removal.apply(equals);
        if (equals.isEmpty()) {
            byCost.remove(cost);
        }
        return member;
    }
}
