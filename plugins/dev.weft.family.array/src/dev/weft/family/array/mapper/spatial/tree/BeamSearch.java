package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.spatial.layout.Incumbent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Multiline Tree Rollup: passes of a beam search with a {@link CostSpread}, each with a larger population. */
public final class BeamSearch {
    private static final int FIRST_POPULATION = 5;
    private static final double GROWTH = 1.5;

    /** These bound the memory. More successors are thinned while they are made. */
    private static final int LARGEST_POPULATION = 50_000;

    private static final int MOST_SUCCESSORS = 1_000_000;

    private final PatternTree tree;
    private final Incumbent incumbent;
    private final long lastExpansion;
    private final Dice dice;
    private boolean whole;

    private BeamSearch(PatternTree tree, Incumbent incumbent, long budget, long seed) {
        this.tree = tree;
        this.incumbent = incumbent;
        lastExpansion = tree.expansions() + budget;
        dice = new Dice(seed, 0, 1);
    }

    /** Returns whether the tree has nothing cheaper than the incumbent. The budget is of expansions. */
    public static boolean run(PatternTree tree, Incumbent incumbent, long budget, long seed) {
        BeamSearch search = new BeamSearch(tree, incumbent, budget, seed);
        int population = FIRST_POPULATION;
        while (search.pass(population)) {
            if (search.whole) {
                return true;
            }
            population = Math.min(LARGEST_POPULATION, (int) Math.ceil(population * GROWTH));
        }
        return false;
    }

    /** False if it was stopped. */
    private boolean pass(int size) {
        whole = true;
        List<State> population = List.of(tree.root());
        while (!population.isEmpty() && !tree.isComplete(population.get(0))) {
            List<State> successors = new ArrayList<>();
            for (State state : population) {
                if (tree.expansions() >= lastExpansion || incumbent.mustStop()) {
                    return false;
                }
                tree.expand(state, incumbent.cost(), successors::add);
                if (successors.size() > MOST_SUCCESSORS) {
                    successors = thin(successors, MOST_SUCCESSORS / 2, any -> true);
                }
            }
            population = thin(
                    successors, size, state -> tree.isComplete(state) || incumbent.mustStop() || tree.isViable(state));
        }
        List<State> complete = new ArrayList<>(population);
        complete.sort(Comparator.comparingLong(state -> state.cost));
        for (int index = 0; index < complete.size(); index++) {
            if (index > 0 && complete.get(index).cost < incumbent.cost() && incumbent.mustStop()) {
                return false;
            }
            tree.offer(complete.get(index), incumbent);
        }
        return true;
    }

    /** Most costs are shared by many states. Chance picks among them, or one parent's children would fill the beam. */
    private List<State> thin(List<State> states, int size, Predicate<State> viable) {
        whole &= states.size() <= size;
        for (int last = states.size() - 1; last > 0; last--) {
            Collections.swap(states, last, dice.below(last + 1));
        }
        List<State> survivors = CostSpread.thin(states, state -> state.cost, viable, size);
        // Relatives stay together, so that the tree has little to replay between them.
        survivors.sort(Comparator.comparingLong(state -> state.serial));
        return survivors;
    }
}
