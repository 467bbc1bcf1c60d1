package dev.weft.family.array.mapper.route;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.Wiring;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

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
                used.set(step.pe(fabric));
            }
        }
        return used;
    }

    private Way read(List<Step> steps) {
        int start = steps.get(0).time();
        Trail trail = new Trail(region.localPe(steps.get(0).resource()));
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            boolean fresh = index == 0 || steps.get(index - 1).kind() == Step.Kind.MOVE;
            Wiring.Place place =
                    switch (step.kind()) {
                        case MOVE -> Wiring.Place.RESULT;
                        case OUTPUT -> fresh ? null : Wiring.Place.OUTPUT;
                        case REGISTER -> Wiring.Place.REGISTER;
                        case SHARED -> Wiring.Place.SHARED;
                        case LINK -> region.switched() ? Wiring.Place.LINK : null;
                        case BUFFER -> Wiring.Place.BUFFER;
                        case INPUT -> Wiring.Place.INPUT;
                        case SPILL -> throw new IllegalArgumentException("this mapper never spills");
                    };
            if (place != null) {
                int owner = step.isOfLink() ? region.localLink(step.resource()) : region.localPe(step.resource());
                trail.extend(
                        node -> node.place() == place && node.owner() == owner,
                        step.time() - start + (step.kind() == Step.Kind.MOVE ? 1 : 0));
            }
        }
        if (trail.end().reach() == Wiring.UNREADABLE) {
            trail.extend(node -> node.place() == Wiring.Place.PORT && node.reach() == 0, trail.cycle());
        }
        return trail.way();
    }

    /** A way under construction, which finds the ports that lie between a route's steps. */
    private final class Trail {
        private final List<Integer> nodes = new ArrayList<>();
        private final List<Integer> cycles = new ArrayList<>();

        Trail(int result) {
            nodes.add(result);
            cycles.add(0);
        }

        Wiring.Node end() {
            return loop.wiring().nodes()[nodes.get(nodes.size() - 1)];
        }

        int cycle() {
            return cycles.get(cycles.size() - 1);
        }

        /** Returns false, and changes nothing, if no such node follows. */
        boolean extend(Predicate<Wiring.Node> wanted, int cycle) {
            return extend(end().now(), cycle(), wanted, cycle) || extend(end().later(), cycle() + 1, wanted, cycle);
        }

        private boolean extend(int[] choices, int theirCycle, Predicate<Wiring.Node> wanted, int cycle) {
            for (int choice : choices) {
                nodes.add(choice);
                cycles.add(theirCycle);
                if (theirCycle == cycle && wanted.test(end())
                        || end().place() == Wiring.Place.PORT && extend(wanted, cycle)) {
                    return true;
                }
                nodes.remove(nodes.size() - 1);
                cycles.remove(cycles.size() - 1);
            }
            return false;
        }

        Way way() {
            return new Way(afterResult(nodes), afterResult(cycles));
        }

        private int[] afterResult(List<Integer> values) {
            return values.stream().skip(1).mapToInt(Integer::intValue).toArray();
        }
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
