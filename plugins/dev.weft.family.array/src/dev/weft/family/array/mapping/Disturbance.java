package dev.weft.family.array.mapping;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * How much a mapping differs from an earlier one of the same loop, beyond what its pins ask for.
 *
 * @param moved operations on another PE
 * @param retimed operations on the same PE at another time
 * @param rerouted edges with another route
 */
public record Disturbance(int moved, int retimed, int rerouted) implements Comparable<Disturbance> {
    private static final Comparator<Disturbance> PES_FIRST = Comparator.comparingInt(Disturbance::moved)
            .thenComparingInt(Disturbance::retimed)
            .thenComparingInt(Disturbance::rerouted);

    public static Disturbance between(LoopMapping before, LoopMapping after, List<Pin> pins) {
        BitSet asked = new BitSet();
        pins.stream().filter(pin -> !pin.holdsIn(before)).forEach(pin -> asked.set(pin.operation()));
        int moved = 0;
        int retimed = 0;
        for (int operation = 0; operation < before.placements().size(); operation++) {
            Placement was = before.placements().get(operation);
            Placement is = after.placements().get(operation);
            if (!asked.get(operation)) {
                moved += was.pe() != is.pe() ? 1 : 0;
                retimed += was.pe() == is.pe() && was.time() != is.time() ? 1 : 0;
            }
        }
        Set<Route> routes = new HashSet<>(after.routes());
        before.routes().forEach(routes::remove);
        return new Disturbance(moved, retimed, routes.size());
    }

    @Override
    public int compareTo(Disturbance other) {
        return PES_FIRST.compare(this, other);
    }
}
