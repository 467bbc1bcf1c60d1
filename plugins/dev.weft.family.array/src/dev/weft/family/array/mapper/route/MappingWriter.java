package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Spells out a legal layout and its routes in the whole array's terms. Each connected part of the graph is moved by
 * whole IIs, which changes no reservation, to start as early as it can.
 */
final class MappingWriter {
    private final Layout layout;
    private final Loop loop;
    private final Region region;
    private final RouteForest forest;
    private final int pes;
    private final int[] shift;
    private final BitSet feedsRegister = new BitSet();

    MappingWriter(Layout layout, RouteForest forest) {
        this.layout = layout;
        this.forest = forest;
        loop = layout.loop();
        region = loop.region();
        pes = region.size();
        shift = Alignment.shifts(layout);
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            for (int stop = forest.lastStop(edge); stop != RouteForest.NONE; stop = forest.parent(stop)) {
                if (forest.node(stop) >= 2 * pes) {
                    feedsRegister.set(forest.parent(stop));
                }
            }
        }
    }

    LoopMapping write() {
        List<Placement> placements = new ArrayList<>();
        for (int operation = 0; operation < loop.size(); operation++) {
            placements.add(
                    new Placement(region.fabricPe(layout.pe(operation)), layout.time(operation) + shift[operation]));
        }
        List<Route> routes = new ArrayList<>();
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            if (loop.carriesValue(edge)) {
                routes.add(new Route(edge, steps(edge)));
            }
        }
        return new LoopMapping(layout.ii(), placements, routes);
    }

    /** Collects the steps from the consumer back to the producer. */
    private List<Step> steps(int edge) {
        List<Step> steps = new ArrayList<>();
        int reader = layout.pe(loop.to(edge));
        int registerTime = Integer.MIN_VALUE;
        for (int stop = forest.lastStop(edge); stop != RouteForest.NONE; stop = before(stop)) {
            int node = forest.node(stop);
            int time = forest.time(stop) + shift[loop.from(edge)];
            int pe = node % pes;
            if (node >= 3 * pes) {
                steps.add(new Step(Step.Kind.LINK, region.fabricLink(node - 3 * pes), time));
            } else if (node >= 2 * pes) {
                steps.add(new Step(Step.Kind.REGISTER, region.fabricPe(pe), time));
                registerTime = time;
            } else {
                if (!region.crossbar() && pe != reader) {
                    steps.add(new Step(Step.Kind.LINK, linkBetween(pe, reader), time));
                }
                // A result that goes straight to a register takes the output register without a step there.
                if (registerTime != time) {
                    steps.add(new Step(Step.Kind.OUTPUT, region.fabricPe(pe), time));
                }
                if (node < pes && !forest.isRoot(stop) && needsMove(stop)) {
                    steps.add(new Step(Step.Kind.MOVE, region.fabricPe(pe), time - 1));
                }
            }
            reader = pe;
        }
        Collections.reverse(steps);
        return steps;
    }

    /** The stop before this one, leaving out a move that leads from a PE's registers back into them. */
    private int before(int stop) {
        int parent = forest.parent(stop);
        boolean moved = parent != RouteForest.NONE && !forest.isRoot(parent) && forest.node(parent) < pes;
        boolean idle = moved && forest.node(stop) >= 2 * pes && forest.node(forest.parent(parent)) == forest.node(stop);
        return idle ? forest.parent(parent) : parent;
    }

    /** A move from an output register to itself is idle once no route goes on from it into a register. */
    private boolean needsMove(int stop) {
        int source = forest.node(forest.parent(stop));
        return feedsRegister.get(stop) || source >= 2 * pes || source % pes != forest.node(stop);
    }

    private int linkBetween(int from, int to) {
        int index = 0;
        while (region.successors(from)[index] != to) {
            index++;
        }
        return region.fabricLink(region.linksOut(from)[index]);
    }
}
