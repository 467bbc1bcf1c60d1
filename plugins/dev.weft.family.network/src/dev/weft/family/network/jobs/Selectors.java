package dev.weft.family.network.jobs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The comparators of the overlay, which choose the transfers of one cycle. Each node passes up the fullest and the
 * emptiest stack below it, and only the nodes above a stack that has changed are worked out again.
 */
final class Selectors {
    /** The count of a node that stays out of the comparisons. */
    static final int OUT = -1;

    private static final int NONE = OverlayTree.NONE;
    /** Moving a job between stacks that differ by less would only swap their counts. */
    private static final int WORTH_A_MOVE = 2;

    private final OverlayTree tree;
    private final boolean decidesEverywhere;
    private final IntUnaryOperator countAt;
    private final int[] counts;
    private final int[] fullest;
    private final int[] emptiest;
    private final int[] positions;
    private final int[] lastGranted;
    /** By position in the tree's order. */
    private final BitSet stale = new BitSet();

    /** By node: the neighbour to which it offers a job. */
    private final int[] offers;

    private final BitSet staleOffers = new BitSet();
    private final BitSet offering = new BitSet();

    Selectors(OverlayTree tree, int nodes, boolean decidesEverywhere, IntUnaryOperator countAt) {
        this.tree = tree;
        this.decidesEverywhere = decidesEverywhere;
        this.countAt = countAt;
        counts = new int[nodes];
        fullest = new int[nodes];
        emptiest = new int[nodes];
        positions = new int[nodes];
        lastGranted = new int[nodes];
        Arrays.fill(lastGranted, NONE);
        offers = new int[nodes];
        reset();
    }

    /** Call it when the tree has changed. */
    void reset() {
        Arrays.fill(positions, NONE);
        int[] order = tree.order();
        for (int position = 0; position < order.length; position++) {
            positions[order[position]] = position;
        }
        Arrays.fill(counts, OUT);
        offering.clear();
        stale.clear();
        stale.set(0, order.length);
    }

    void changed(int node) {
        if (positions[node] != NONE) {
            stale.set(positions[node]);
        }
    }

    /** Samples the counts. The source of each transfer must have {@link #changed} before the next call. */
    List<Transfer> choose() {
        List<Transfer> transfers = new ArrayList<>();
        for (int position = stale.length() - 1; position >= 0; position = stale.previousSetBit(position - 1)) {
            int node = tree.order()[position];
            select(node);
            if ((decidesEverywhere || position == 0)
                    && fullest[node] != NONE
                    && counts[fullest[node]] - counts[emptiest[node]] >= WORTH_A_MOVE) {
                transfers.add(new Transfer(fullest[node], emptiest[node], false));
                fullest[node] = NONE;
                emptiest[node] = NONE;
            }
            if (position > 0) {
                changed(tree.parent(node));
            }
        }
        stale.clear();
        if (decidesEverywhere) {
            addLocal(transfers);
        }
        return transfers;
    }

    private void select(int node) {
        int count = countAt.applyAsInt(node);
        if (decidesEverywhere && count != counts[node]) {
            staleOffers.set(node);
            for (int other : tree.neighbours(node)) {
                staleOffers.set(other);
            }
        }
        counts[node] = count;
        fullest[node] = counts[node] == OUT ? NONE : node;
        emptiest[node] = fullest[node];
        for (int child : tree.neighbours(node)) {
            if (tree.parent(child) == node) {
                fullest[node] = better(fullest[node], fullest[child], 1);
                emptiest[node] = better(emptiest[node], emptiest[child], -1);
            }
        }
    }

    /** The node whose count times the sign is greater, and the first among equals. */
    private int better(int one, int other, int sign) {
        if (one == NONE || other == NONE || counts[one] == counts[other]) {
            return one == NONE || other != NONE && other < one ? other : one;
        }
        return sign * counts[one] > sign * counts[other] ? one : other;
    }

    /** Nodes grant row by row, so one that both asks and is asked does whichever comes first. */
    private void addLocal(List<Transfer> transfers) {
        BitSet taken = new BitSet();
        for (Transfer transfer : transfers) {
            taken.set(transfer.from());
            taken.set(transfer.to());
        }
        for (int node = staleOffers.nextSetBit(0); node >= 0; node = staleOffers.nextSetBit(node + 1)) {
            offers[node] = target(node);
            offering.set(node, offers[node] != NONE);
        }
        staleOffers.clear();
        BitSet asked = new BitSet();
        offering.stream().forEach(node -> asked.set(offers[node]));
        for (int node = asked.nextSetBit(0); node >= 0; node = asked.nextSetBit(node + 1)) {
            int giver = taken.get(node) ? NONE : nextGiver(node, taken);
            if (giver != NONE) {
                lastGranted[node] = giver;
                taken.set(giver);
                taken.set(node);
                transfers.add(new Transfer(giver, node, true));
            }
        }
    }

    /** The neighbour that a node would push a job to. */
    private int target(int node) {
        int least = NONE;
        for (int other : tree.neighbours(node)) {
            least = counts[other] == OUT ? least : better(least, other, -1);
        }
        return least != NONE && counts[node] - counts[least] >= WORTH_A_MOVE ? least : NONE;
    }

    /** In turn: the first that asks after the one that was last granted, or else the first of all. */
    private int nextGiver(int node, BitSet taken) {
        int first = NONE;
        for (int other : tree.neighbours(node)) {
            if (offering.get(other) && !taken.get(other) && offers[other] == node) {
                if (other > lastGranted[node]) {
                    return other;
                }
                first = first == NONE ? other : first;
            }
        }
        return first;
    }
}
