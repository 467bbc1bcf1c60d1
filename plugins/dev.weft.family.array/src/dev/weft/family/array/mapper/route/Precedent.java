package dev.weft.family.array.mapper.route;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * A finished mapping, read back into a region that covers it, so that a repair can start from it. It undoes
 * {@link MappingWriter}. The loop's pins may differ from those that the mapping obeys.
 */
public final class Precedent {
    private final Loop loop;
    private final Region region;
    private final LoopMapping mapping;
    private final Way[] ways;

    public Precedent(Loop loop, LoopMapping mapping) {
        this.loop = loop;
        this.mapping = mapping;
        region = loop.region();
        ways = new Way[loop.edgeCount()];
        for (Route route : mapping.routes()) {
            ways[route.edge()] = read(route.steps());
        }
    }

    /** The PEs that a mapping's operations and routes touch. */
    public static BitSet footprint(LoopMapping mapping, Fabric fabric) {
        BitSet used = new BitSet();
        mapping.placements().forEach(placement -> used.set(placement.pe()));
        for (Route route : mapping.routes()) {
            for (Step step : route.steps()) {
                used.set(
                        step.kind() == Step.Kind.LINK
                                ? fabric.links().get(step.resource()).to()
                                : step.resource());
            }
        }
        return used;
    }

    private Way read(List<Step> steps) {
        int pes = region.size();
        int[] nodes = new int[steps.size()];
        int[] cycles = new int[steps.size()];
        int count = 0;
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            boolean fresh = index == 0 || steps.get(index - 1).kind() == Step.Kind.MOVE;
            int node =
                    switch (step.kind()) {
                        case MOVE -> region.localPe(step.resource());
                        case OUTPUT -> fresh ? RouteForest.NONE : pes + region.localPe(step.resource());
                        case REGISTER -> 2 * pes + region.localPe(step.resource());
                        case LINK -> region.crossbar() ? 3 * pes + region.localLink(step.resource()) : RouteForest.NONE;
                    };
            if (node != RouteForest.NONE) {
                nodes[count] = node;
                cycles[count++] = step.time() - steps.get(0).time() + (step.kind() == Step.Kind.MOVE ? 1 : 0);
            }
        }
        return new Way(Arrays.copyOf(nodes, count), Arrays.copyOf(cycles, count));
    }

    /** The mapping's PEs and times, with each operation that a pin wants elsewhere put there. */
    public Layout layout() {
        Layout layout = new Layout(loop, mapping.ii());
        for (int operation = 0; operation < loop.size(); operation++) {
            layout.put(operation, nearestHost(operation), layout.allowedTime(operation, time(operation)));
        }
        return layout;
    }

    /** On an array with one-way links, a pin can also take hosts from other operations. */
    private int nearestHost(int operation) {
        int old = pe(operation);
        if (loop.canRun(operation, old)) {
            return old;
        }
        return Arrays.stream(loop.hosts(operation))
                .boxed()
                .min(Comparator.comparingInt(host -> Math.min(region.hops(old, host), region.hops(host, old))))
                .orElseThrow();
    }

    int pe(int operation) {
        return region.localPe(mapping.placements().get(operation).pe());
    }

    int time(int operation) {
        return mapping.placements().get(operation).time();
    }

    /** The edge's old route, if its ends are on the same PEs and as many cycles apart as they were; otherwise null. */
    Way way(Layout layout, int edge) {
        int from = loop.from(edge);
        int to = loop.to(edge);
        long longerSpan = (long) loop.graph().edges().get(edge).distance() * (layout.ii() - mapping.ii());
        boolean fits = layout.pe(from) == pe(from)
                && layout.pe(to) == pe(to)
                && layout.time(to) - time(to) + longerSpan == layout.time(from) - time(from);
        return fits ? ways[edge] : null;
    }
}
