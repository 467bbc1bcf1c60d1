package dev.weft.family.dataflow.mesh;

import dev.weft.kernel.graph.Digraph;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Checks the wiring that each configuration of a queue leaves behind, together with what it leaves alone. */
final class Routes {
    private static final int MOST_CELLS = 1 << 22;
    private static final int MOST_NAMED = 12;

    /** A PE passes the words of one wire on to another, in no time. */
    private record Hop(Cell cell, Wire from, Cell.Output to) {}

    private Routes() {}

    static void check(List<Configuration> queue, Fabric fabric) {
        Map<Integer, Cell> cells = new TreeMap<>();
        long work = 0;
        long terminals = 0;
        for (Configuration configuration : queue) {
            configuration.cells().forEach(cell -> cells.put(cell.pe(), cell));
            terminals += configuration.feeds().size() + configuration.collects().size();
            work += cells.size() + terminals;
            if (work > MOST_CELLS) {
                throw new ModelException(
                        configuration.location(),
                        "the configurations, each with all that stays from before, have more than " + MOST_CELLS
                                + " parts");
            }
            refuseLoop(cells.values(), fabric);
        }
    }

    private static void refuseLoop(Collection<Cell> cells, Fabric fabric) {
        List<Hop> hops = new ArrayList<>();
        for (Cell cell : cells) {
            cell.outputs().stream()
                    .filter(output -> output.source() != Cell.RESULT)
                    .forEach(output -> hops.add(
                            new Hop(cell, cell.inputs().get(output.source()).wire(), output)));
        }
        Map<Wire, Integer> numbers = new HashMap<>();
        int[] from = hops.stream().mapToInt(hop -> number(numbers, hop.from())).toArray();
        int[] to =
                hops.stream().mapToInt(hop -> number(numbers, hop.to().wire())).toArray();
        Digraph graph = new Digraph(numbers.size(), from, to);
        graph.cyclicEdges(any -> true).findFirst().ifPresent(first -> {
            List<Integer> wires = graph.path(to[first], from[first], any -> true);
            List<String> names =
                    new ArrayList<>(List.of(fabric.name(hops.get(first).cell().pe())));
            for (int i = 1; i < Math.min(wires.size(), MOST_NAMED); i++) {
                int next = wires.get(i);
                int hop = Arrays.stream(graph.outgoing(wires.get(i - 1)))
                        .filter(edge -> to[edge] == next)
                        .findFirst()
                        .orElseThrow();
                names.add(fabric.name(hops.get(hop).cell().pe()));
            }
            throw new ModelException(
                    hops.get(first).to().port().location(),
                    "a zero-delay loop: " + String.join(" → ", names)
                            + (wires.size() > MOST_NAMED ? " → ... → " : " → ") + names.get(0)
                            + "; let one of them compute, as with the operator `rt`");
        });
    }

    private static int number(Map<Wire, Integer> numbers, Wire wire) {
        numbers.putIfAbsent(wire, numbers.size());
        return numbers.get(wire);
    }
}
