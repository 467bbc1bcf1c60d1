package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapping.LayoutSearch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** Counts the leaves of a tree that are placed and routed. Their share measures how easy links are to map onto. */
public final class TreeCensus {
    private TreeCensus() {}

    public static LayoutSearch.Census of(PatternTree tree, BooleanSupplier mustStop) {
        SortedMap<Long, Long> feasible = new TreeMap<>();
        Deque<State> pending = new ArrayDeque<>(List.of(tree.root()));
        while (!pending.isEmpty() && !mustStop.getAsBoolean()) {
            tree.expand(pending.pop(), Long.MAX_VALUE, state -> {
                if (tree.isComplete(state)) {
                    feasible.merge(state.cost, 1L, Long::sum);
                } else {
                    pending.push(state);
                }
            });
        }
        return new LayoutSearch.Census(tree.branches(), feasible, pending.isEmpty());
    }
}
