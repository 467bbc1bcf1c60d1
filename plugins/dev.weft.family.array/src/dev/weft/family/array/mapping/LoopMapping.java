package dev.weft.family.array.mapping;

import java.util.List;

/**
 * A modulo schedule with its placement and routing. {@link Route} states the rules.
 *
 * @param ii the initiation interval: cycles between the starts of two iterations
 * @param placements one for each operation, by index; no time is negative
 * @param routes one for each edge that carries a value
 * @param registers {@link RegisterPlan#NONE} unless the fabric indexes registers
 */
public record LoopMapping(int ii, List<Placement> placements, List<Route> routes, RegisterPlan registers) {
    public LoopMapping {
        placements = List.copyOf(placements);
        routes = List.copyOf(routes);
    }

    public LoopMapping(int ii, List<Placement> placements, List<Route> routes) {
        this(ii, placements, routes, RegisterPlan.NONE);
    }

    public LoopMapping with(RegisterPlan other) {
        return new LoopMapping(ii, placements, routes, other);
    }
}
