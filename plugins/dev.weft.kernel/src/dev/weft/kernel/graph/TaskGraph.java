package dev.weft.kernel.graph;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * One application, as the things that compute and what they send one another.
 *
 * @param ofCores whether the nodes are cores, whose flows are steady and may form cycles, and not tasks, which wait for
 *     their inputs
 */
public record TaskGraph(String name, Location location, boolean ofCores, List<Node> nodes, List<Flow> flows) {
    public static final String TASK = "task";
    public static final String CORE = "core";
    public static final int MAX_NODES = 5000;
    public static final int MAX_FLOWS = 100_000;
    public static final int MAX_CYCLES = 100_000_000;
    public static final double MAX_WEIGHT = 1e15;

    public TaskGraph {
        nodes = List.copyOf(nodes);
        flows = List.copyOf(flows);
    }

    /**
     * A task or a core.
     *
     * @param cycles its run time, if it has one of its own
     * @param start the cycle before which it does not start
     * @param type that of its core, by which two applications can have the same one
     */
    public record Node(String name, OptionalInt cycles, int start, Optional<String> type, Location location) {}

    /** An edge between two nodes, by their positions. Its weight is a bandwidth or an amount, in any one unit. */
    public record Flow(int from, int to, BigDecimal weight, Location location) {}

    /** Throws if a graph already has as many nodes or edges as it may. */
    public static void requireRoom(int count, int limit, String what, Location place) {
        if (count >= limit) {
            throw new ModelException(place, "a task graph has at most " + limit + " " + what);
        }
    }

    /** The weight for a number, which must be a fit one. */
    public static BigDecimal weightOf(double number, Supplier<Location> place) {
        if (!(number >= 0 && number <= MAX_WEIGHT)) {
            throw new ModelException(place.get(), "a weight must be from 0 to 1e15, but is " + number);
        }
        return BigDecimal.valueOf(number).stripTrailingZeros();
    }

    public Digraph structure() {
        return new Digraph(
                nodes.size(),
                flows.stream().mapToInt(Flow::from).toArray(),
                flows.stream().mapToInt(Flow::to).toArray());
    }

    /** The cure ends the message. */
    public void refuseCycle(String cure) {
        Cycle.find(structure(), edge -> true).ifPresent(cycle -> {
            throw new ModelException(
                    flows.get(cycle.closingEdge()).location(),
                    "the tasks " + cycle.spell(node -> nodes.get(node).name()) + " wait for each other; " + cure);
        });
    }
}
