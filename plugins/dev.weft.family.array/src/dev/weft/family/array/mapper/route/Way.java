package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Wiring;
import java.util.Arrays;

/**
 * An edge's route as nodes of the {@link Wiring}: those after the producer's result, which nobody modifies.
 *
 * @param cycles for each node, how long after the result the value is there
 */
public record Way(int[] nodes, int[] cycles) {
    boolean sameAs(Way other) {
        return Arrays.equals(nodes, other.nodes) && Arrays.equals(cycles, other.cycles);
    }
}
