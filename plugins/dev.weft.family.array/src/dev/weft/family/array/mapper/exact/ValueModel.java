package dev.weft.family.array.mapper.exact;

import static dev.weft.family.array.mapper.exact.Formula.not;

import dev.weft.family.array.mapper.exact.Network.Node;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.Wiring.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The routes of one value: a literal for each node of the network in each cycle of a window, which may hold only if
 * that of a node before it does. Cycles count from the start of the producer's stage.
 *
 * <p>A <em>closed</em> window admits only uses within it, and so loses mappings. A <em>folded</em> one lets its last II
 * cycles also stand for all later ones, and so loses none, but admits routes that are not real.
 */
final class ValueModel {
    private final Formula formula;
    private final Loop loop;
    private final Network network;
    private final SlotModel slots;
    private final int value;
    private final int ii;
    private final int last;
    private final boolean folded;

    /** By cycle and node, the literals for being there after at most so many links in that cycle, fewest first. */
    private final int[][][] literals;

    /** @param span the longest span of an edge that the window is sure to hold */
    ValueModel(
            Formula formula, Loop loop, Network network, SlotModel slots, int value, int ii, int span, boolean folded) {
        this.formula = formula;
        this.loop = loop;
        this.network = network;
        this.slots = slots;
        this.value = value;
        this.ii = ii;
        this.folded = folded;
        last = span + ii - 1;
        literals = new int[last + 1][][];
    }

    boolean isFolded() {
        return folded;
    }

    int last() {
        return last;
    }

    /** Makes the literals, books what they claim, and gives each its possible origins. */
    void spread(Ledger ledger) {
        int[] earliest = earliest();
        for (int cycle = 0; cycle <= last; cycle++) {
            literals[cycle] = new int[network.nodes().size()][];
            for (Node node : network.nodes()) {
                boolean hasOrigin = node.mostHops >= 0 && !(node.now.isEmpty() && node.before.isEmpty());
                if (hasOrigin && (cycle >= earliest[node.pe] || folded && cycle > last - ii)) {
                    int[] byHops = new int[node.mostHops - node.fewestHops + 1];
                    Arrays.setAll(byHops, any -> formula.bool());
                    literals[cycle][node.number] = byHops;
                    ledger.book(byHops[byHops.length - 1], cycle, node.claims);
                }
            }
        }
        for (int cycle = 0; cycle <= last; cycle++) {
            for (Node node : network.nodes()) {
                if (literals[cycle][node.number] != null) {
                    support(node, cycle);
                }
            }
        }
    }

    private int[] earliest() {
        int[] earliest = new int[loop.region().size()];
        Arrays.fill(earliest, Integer.MAX_VALUE);
        for (int host : loop.hosts(value)) {
            for (int pe = 0; pe < earliest.length; pe++) {
                int travel = pe == host ? 0 : network.travel(host, pe);
                if (travel != Region.NO_PATH) {
                    earliest[pe] = Math.min(earliest[pe], loop.latency(value, host) + travel);
                }
            }
        }
        return earliest;
    }

    private void support(Node node, int cycle) {
        int[] byHops = literals[cycle][node.number];
        for (int level = 0; level < byHops.length; level++) {
            List<Integer> origins = new ArrayList<>(List.of(not(byHops[level])));
            for (Node source : node.now) {
                addPresence(origins, source, cycle, node.fewestHops + level - node.hop());
            }
            for (Node source : node.before) {
                addPresence(origins, source, cycle - 1, source.mostHops);
                if (folded && cycle == last - ii + 1) {
                    addPresence(origins, source, last, source.mostHops);
                }
            }
            formula.anyOf(origins);
            if (level > 0) {
                formula.anyOf(not(byHops[level - 1]), byHops[level]);
            }
        }
    }

    /** Adds the literals that put the value at the node, after at most so many links in the cycle. */
    private void addPresence(List<Integer> clause, Node node, int cycle, int hops) {
        if (cycle >= 0 && hops >= node.fewestHops) {
            int[] byHops = literals[cycle][node.number];
            clause.add(byHops == null ? Formula.FALSE : byHops[Math.min(hops, node.mostHops) - node.fewestHops]);
            if (node.place == Place.RESULT) {
                clause.add(slots.at(value, node.pe, cycle - loop.latency(value, node.pe)));
            }
        }
    }

    /** The literal for a value that has got to the node from elsewhere, as opposed to a result that appears there. */
    int presence(Node node, int cycle) {
        int[] byHops = literals[cycle][node.number];
        return byHops == null ? Formula.FALSE : byHops[byHops.length - 1];
    }

    /** A folded value could be its own origin, round a loop of nodes. This rules out the cheapest loops. */
    void requireEntries(TreeModel trees) {
        for (Node node : network.nodes()) {
            List<Integer> entries = new ArrayList<>();
            for (int cycle = 0; cycle <= last && node.before.contains(node); cycle++) {
                for (List<Node> sources : List.of(node.now, node.before)) {
                    for (Node source : sources) {
                        addPresence(entries, source, source == node ? -1 : cycle, source.mostHops);
                    }
                }
            }
            for (int cycle = last - ii + 1; cycle <= last; cycle++) {
                formula.anyOf(not(presence(node, cycle)), trees.reaches(value, node.pe));
                if (node.before.contains(node)) {
                    entries.add(not(presence(node, cycle)));
                    formula.anyOf(entries);
                    entries.remove(entries.size() - 1);
                }
            }
        }
    }

    /** A value takes a place in each cycle of its life, so a folded one may need several registers at once. */
    void chargeLifetime(Ledger ledger) {
        int life = formula.integer(0, Integer.MAX_VALUE);
        Formula.Sum places = formula.sum().minus(life);
        for (Node node : network.nodes()) {
            int capacity = loop.wiring().resources()[node.claims[0].resource()].capacity();
            for (int cycle = 0; cycle <= last && node.place != Place.PORT; cycle++) {
                places.plus(presence(node, cycle));
                if (cycle > last - ii && capacity > 1) {
                    int further = formula.integer(0, capacity - 1);
                    formula.sum()
                            .plus(further)
                            .onlyIf(not(presence(node, cycle)))
                            .is(0);
                    ledger.book(further, cycle, node.claims[0]);
                    places.plus(further);
                }
            }
        }
        places.atLeast(0);
        for (int edge : loop.uses(value)) {
            formula.sum().plus(life).minus(slots.waiting(edge)).atLeast(0);
        }
    }

    /** Requires the value at an input of the edge's target when that issues. */
    void deliver(int edge, List<List<Node>> inputs) {
        int target = loop.to(edge);
        int distance = loop.graph().edges().get(edge).distance();
        int lastStage = last / ii;
        int stages = formula.integer(0, folded ? Integer.MAX_VALUE : lastStage);
        Formula.Sum apart = formula.sum().plus(stages);
        if (target != value) {
            apart.minus(slots.stage(target)).plus(slots.stage(value));
        }
        apart.is(distance);
        for (int stage = 0; stage <= lastStage; stage++) {
            int then = folded && stage == lastStage
                    ? not(formula.isAtMost(stages, stage - 1))
                    : formula.isEqual(stages, stage);
            for (int slot = 0; slot < ii; slot++) {
                int cycle = stage * ii + slot;
                for (int pe : loop.hosts(target)) {
                    List<Integer> clause = new ArrayList<>(List.of(not(then), not(slots.at(target, pe, slot))));
                    if (cycle <= last || folded) {
                        int seen = cycle <= last ? cycle : cycle - ii;
                        inputs.get(pe).forEach(input -> addPresence(clause, input, seen, input.mostHops));
                    }
                    formula.anyOf(clause);
                }
            }
        }
    }
}
