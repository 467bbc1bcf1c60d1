package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapper.spatial.layout.Incumbent;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * Anytime A*. It overrates the cost of the levels ahead, so that it dives to a first layout, and does so less with each
 * layout that it finds.
 */
public final class BestFirstSearch {
    private static final double FIRST_EXCESS = 10;
    private static final double DECAY = 0.98;

    /** At this size the queue loses its worse half, and the search its proof. It then takes about 60 MB. */
    private static final int MOST_STATES = 1_000_000;

    private final PatternTree tree;
    private double excess = FIRST_EXCESS;
    private PriorityQueue<State> queue = new PriorityQueue<>(this::compare);
    private boolean whole = true;

    private BestFirstSearch(PatternTree tree) {
        this.tree = tree;
    }

    /** Returns whether the tree has nothing cheaper than the incumbent. The budget is of expansions. */
    public static boolean run(PatternTree tree, Incumbent incumbent, long budget) {
        return new BestFirstSearch(tree).search(incumbent, tree.expansions() + budget);
    }

    private int compare(State first, State second) {
        int byKey = Double.compare(key(first), key(second));
        if (byKey != 0) {
            return byKey;
        }
        return first.depth != second.depth ? second.depth - first.depth : Long.compare(first.serial, second.serial);
    }

    private double key(State state) {
        return state.cost + (1 + excess) * tree.costAhead(state);
    }

    private boolean search(Incumbent incumbent, long lastExpansion) {
        queue.add(tree.root());
        while (!queue.isEmpty()) {
            State state = queue.remove();
            if (incumbent.mustStop()) {
                return false;
            }
            if (tree.isComplete(state)) {
                long before = incumbent.cost();
                tree.offer(state, incumbent);
                if (incumbent.cost() < before) {
                    excess *= DECAY;
                    requeue(queue.stream().filter(other -> other.bound < incumbent.cost()));
                }
            } else if (tree.expansions() >= lastExpansion) {
                return false;
            } else if (tree.isViable(state)) {
                tree.expand(state, incumbent.cost(), queue::add);
            }
            if (queue.size() > MOST_STATES) {
                whole = false;
                requeue(queue.stream().sorted(this::compare).limit(MOST_STATES / 2));
            }
        }
        return whole;
    }

    private void requeue(Stream<State> states) {
        PriorityQueue<State> rekeyed = new PriorityQueue<>(this::compare);
        states.forEach(rekeyed::add);
        queue = rekeyed;
    }
}
