package dev.weft.family.array.mapper.exact;

import static dev.weft.family.array.mapper.exact.Formula.not;

import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Routes in space, but not in time. The links by which a value first enters each PE form a tree. A crossbar's link is
 * in at most II trees, and under through_pe each PE that passes a value on spends one of its II issue slots.
 */
final class TreeModel {
    private final Formula formula;
    private final Loop loop;
    private final Region region;
    private final SlotModel slots;
    private final int[][] crosses;
    private final int[][] forwards;
    private final int[][] reaches;

    TreeModel(Formula formula, Loop loop, SlotModel slots, int ii) {
        this.formula = formula;
        this.loop = loop;
        this.slots = slots;
        region = loop.region();
        crosses = new int[loop.size()][region.linkCount()];
        forwards = new int[loop.size()][region.size()];
        reaches = new int[loop.size()][region.size()];
        IntStream.range(0, loop.size())
                .filter(value -> loop.uses(value).length > 0)
                .forEach(this::grow);
        if (region.switched()) {
            limitLinks(ii);
        } else {
            limitMoves(ii);
        }
    }

    /** The literal for a PE of the value's tree. */
    int reaches(int value, int pe) {
        return reaches[value][pe];
    }

    /** The literal for a link of the value's tree. */
    int crosses(int value, int link) {
        return crosses[value][link];
    }

    /** The literal for a PE of the tree that is neither its root nor a leaf. */
    int forwards(int value, int pe) {
        return forwards[value][pe];
    }

    private void grow(int value) {
        int[] reached = reaches[value];
        int[] depth = new int[region.size()];
        List<List<Integer>> origins = new ArrayList<>();
        for (int pe = 0; pe < region.size(); pe++) {
            reached[pe] = formula.bool();
            depth[pe] = formula.integer(0, region.size() - 1);
            forwards[value][pe] = region.switched() ? Formula.FALSE : formula.bool();
            origins.add(new ArrayList<>(List.of(not(reached[pe]), slots.on(value, pe))));
            for (int edge : loop.uses(value)) {
                formula.anyOf(not(slots.on(loop.to(edge), pe)), reached[pe]);
            }
        }
        for (int pe = 0; pe < region.size(); pe++) {
            for (int link : region.linksOut(pe)) {
                int target = region.linkTarget(link);
                int crossed = formula.bool();
                crosses[value][link] = crossed;
                origins.get(target).add(crossed);
                formula.sum()
                        .plus(depth[target])
                        .minus(depth[pe])
                        .onlyIf(crossed)
                        .atLeast(1);
                for (int back : region.linksOut(target)) {
                    if (target < pe && region.linkTarget(back) == pe) {
                        formula.anyOf(not(crossed), not(crosses[value][back]));
                    }
                }
                formula.anyOf(not(crossed), reached[pe]);
                if (!region.switched()) {
                    formula.anyOf(not(crossed), slots.on(value, pe), forwards[value][pe]);
                }
            }
        }
        origins.forEach(formula::exactlyOne);
    }

    private void limitLinks(int ii) {
        List<Formula.Sum> arrivals =
                IntStream.range(0, region.size()).mapToObj(slots::issued).toList();
        for (int link = 0; link < region.linkCount(); link++) {
            Formula.Sum load = formula.sum();
            for (int[] tree : crosses) {
                load.plus(tree[link]);
                arrivals.get(region.linkTarget(link)).plus(tree[link]);
            }
            load.atMost(ii);
        }
        int capacity = region.fabric().switches().capacity();
        if (capacity != Switches.UNLIMITED) {
            arrivals.forEach(load -> load.atMost((long) capacity * ii));
        }
    }

    private void limitMoves(int ii) {
        for (int pe = 0; pe < region.size(); pe++) {
            Formula.Sum load = slots.issued(pe);
            for (int[] tree : forwards) {
                load.plus(tree[pe]);
            }
            load.atMost(ii);
        }
    }
}
