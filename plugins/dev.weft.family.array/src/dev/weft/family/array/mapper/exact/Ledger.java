package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.mapper.problem.Wiring;
import dev.weft.family.array.mapper.problem.Wiring.Claim;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The modulo reservation table of a formula: which literals claim each resource in each slot. */
final class Ledger {
    private final Wiring wiring;
    private final int ii;
    private final Map<Long, List<Use>> cells = new TreeMap<>();

    private record Use(int literal, int amount) {}

    Ledger(Wiring wiring, int ii) {
        this.wiring = wiring;
        this.ii = ii;
    }

    void book(int literal, int time, Claim... claims) {
        for (Claim claim : claims) {
            long cell = (long) claim.resource() * ii + Math.floorMod(time + claim.offset(), ii);
            cells.computeIfAbsent(cell, any -> new ArrayList<>()).add(new Use(literal, claim.amount()));
        }
    }

    /** Keeps all that is booked within the capacities. */
    void limit(Formula formula) {
        cells.forEach((cell, uses) -> {
            int capacity = wiring.resources()[(int) (cell / ii)].capacity();
            if (uses.stream().allMatch(use -> use.amount == capacity)) {
                formula.atMostOne(uses.stream().map(Use::literal).toList());
            } else {
                Formula.Sum load = formula.sum();
                uses.forEach(use -> load.plus(use.amount, use.literal));
                load.atMost(capacity);
            }
        });
    }
}
