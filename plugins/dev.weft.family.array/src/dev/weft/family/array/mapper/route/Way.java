package dev.weft.family.array.mapper.route;

import java.util.Arrays;

/**
 * An edge's route outside a {@link RouteForest}: the stops after the producer's result, which nobody modifies.
 *
 * @param cycles for each node, how long after the result the value is there
 */
record Way(int[] nodes, int[] cycles) {
    boolean sameAs(Way other) {
        return Arrays.equals(nodes, other.nodes) && Arrays.equals(cycles, other.cycles);
    }
}
