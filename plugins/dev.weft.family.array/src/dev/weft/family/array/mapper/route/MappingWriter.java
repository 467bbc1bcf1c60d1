package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.Wiring;
import dev.weft.family.array.mapper.problem.Wiring.Place;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Spells out a legal layout and its ways in the whole array's terms. Each connected part of the graph is moved by whole
 * IIs, which changes no reservation, to start as early as it can.
 */
public final class MappingWriter {
    private final Layout layout;
    private final Loop loop;
    private final Region region;
    private final int[] shift;

    /** Under through_pe, the moves from which some way of the present value goes on into a register. */
    private final Set<Long> storedMoves = new HashSet<>();

    private record Stop(Wiring.Node node, int time) {
        long key() {
            return (long) time << Integer.SIZE | node.pe();
        }
    }

    private MappingWriter(Layout layout) {
        this.layout = layout;
        loop = layout.loop();
        region = loop.region();
        shift = Alignment.shifts(layout);
    }

    /** The ways are given by edge, and those of one value must form a tree. */
    public static LoopMapping write(Layout layout, IntFunction<Way> ways) {
        return new MappingWriter(layout).write(ways);
    }

    private LoopMapping write(IntFunction<Way> ways) {
        List<Placement> placements = new ArrayList<>();
        List<Route> routes = new ArrayList<>();
        for (int operation = 0; operation < loop.size(); operation++) {
            placements.add(
                    new Placement(region.fabricPe(layout.pe(operation)), layout.time(operation) + shift[operation]));
            storedMoves.clear();
            List<List<Stop>> tree = new ArrayList<>();
            for (int edge : loop.uses(operation)) {
                tree.add(stops(operation, ways.apply(edge)));
            }
            for (int use = 0; use < tree.size(); use++) {
                int edge = loop.uses(operation)[use];
                routes.add(new Route(edge, steps(tree.get(use), layout.pe(loop.to(edge)))));
            }
        }
        routes.sort(Comparator.comparingInt(Route::edge));
        return new LoopMapping(layout.ii(), placements, routes);
    }

    /** From the result on, without ports, and without a move that leads from a PE's registers back into them. */
    private List<Stop> stops(int producer, Way way) {
        int start = layout.completion(producer) + shift[producer];
        List<Stop> stops = new ArrayList<>();
        stops.add(new Stop(loop.wiring().nodes()[layout.pe(producer)], start));
        for (int index = 0; index < way.nodes().length; index++) {
            Wiring.Node node = loop.wiring().nodes()[way.nodes()[index]];
            int last = stops.size() - 1;
            if (isFile(node) && last > 0 && stops.get(last).node().place() == Place.RESULT) {
                storedMoves.add(stops.get(last).key());
                // Where registers have indices, such a move is what ends one stay and starts another.
                if (stops.get(last - 1).node() == node && !region.fabric().indexesRegisters()) {
                    stops.remove(last);
                }
            }
            if (node.place() != Place.PORT) {
                stops.add(new Stop(node, start + way.cycles()[index]));
            }
        }
        return stops;
    }

    private List<Step> steps(List<Stop> stops, int consumerPe) {
        List<Step> steps = new ArrayList<>();
        for (int index = 0; index < stops.size(); index++) {
            Stop stop = stops.get(index);
            int owner = stop.node().owner();
            switch (stop.node().place()) {
                case LINK -> steps.add(new Step(Step.Kind.LINK, region.fabricLink(owner), stop.time()));
                case BUFFER -> steps.add(new Step(Step.Kind.BUFFER, region.fabricLink(owner), stop.time()));
                case SHARED -> steps.add(new Step(Step.Kind.SHARED, region.fabricPe(owner), stop.time()));
                case INPUT -> steps.add(new Step(Step.Kind.INPUT, region.fabricPe(owner), stop.time()));
                case REGISTER -> steps.add(new Step(Step.Kind.REGISTER, region.fabricPe(owner), stop.time()));
                default -> {
                    if (index > 0 && stop.node().place() == Place.RESULT && needsMove(stops.get(index - 1), stop)) {
                        steps.add(new Step(Step.Kind.MOVE, region.fabricPe(owner), stop.time() - 1));
                    }
                    addOutput(steps, stop, index + 1 < stops.size() ? stops.get(index + 1) : null, consumerPe);
                }
            }
        }
        return steps;
    }

    private void addOutput(List<Step> steps, Stop stop, Stop next, int consumerPe) {
        int pe = stop.node().pe();
        // A result that goes straight to a register takes the output register without a step there.
        if (next == null || !isFile(next.node()) || next.time() != stop.time()) {
            steps.add(new Step(Step.Kind.OUTPUT, region.fabricPe(pe), stop.time()));
        }
        int reader = next == null ? consumerPe : next.node().pe();
        if (!region.switched() && reader != pe) {
            steps.add(new Step(Step.Kind.LINK, linkBetween(pe, reader), stop.time()));
        }
    }

    /** A move from an output register to itself is idle once no route goes on from it into a register. */
    private boolean needsMove(Stop source, Stop move) {
        return storedMoves.contains(move.key())
                || isFile(source.node())
                || source.node().pe() != move.node().pe();
    }

    private static boolean isFile(Wiring.Node node) {
        return node.place() == Place.REGISTER || node.place() == Place.SHARED;
    }

    private int linkBetween(int from, int to) {
        int index = 0;
        while (region.successors(from)[index] != to) {
            index++;
        }
        return region.fabricLink(region.linksOut(from)[index]);
    }
}
