package dev.weft.family.dataflow.offload.control;

import dev.weft.family.dataflow.offload.graph.Inductions;
import dev.weft.family.dataflow.offload.graph.Loop;
import dev.weft.family.dataflow.offload.run.ArrayRun;
import dev.weft.riscv.machine.Hart;
import java.util.HashMap;
import java.util.Map;

/** Follows the host from one backward branch to the next, and predicts how often the loop that it is in will run. */
final class TripPredictor {
    private final int enough;
    private final Map<Loop, Long> lastTrips = new HashMap<>();
    private Loop current;
    private long retiredAtHead;
    private long trips;
    private long counted;

    TripPredictor(int enough) {
        this.enough = enough;
    }

    /** Notes that the host has ended an iteration, and says whether that was the first of an entry. */
    boolean passes(Loop loop, Hart hart) {
        boolean isNew = !loop.equals(current) || hart.retired() - retiredAtHead > loop.size();
        if (isNew) {
            leave(0);
            current = loop;
        }
        retiredAtHead = hart.retired();
        trips++;
        return isNew;
    }

    /** @param offloaded the iterations that the host has not seen */
    void leave(long offloaded) {
        if (current != null) {
            // The last iteration on the host takes no backward branch.
            lastTrips.put(current, trips + Math.max(1, offloaded));
        }
        current = null;
        trips = 0;
        counted = 0;
    }

    /** Of the whole entry: from the induction registers where they decide it, and otherwise from the entry before. */
    long predict(Inductions inductions, Hart hart) {
        long seen = Math.max(trips + 1, lastTrips.getOrDefault(current, 0L));
        if (!inductions.isCounted()) {
            return seen;
        }
        if (counted == 0) {
            Inductions.Forecast forecast = inductions.forecast(ArrayRun.registersOf(hart));
            for (counted = trips + 1; counted < enough && !forecast.isLast(); counted++) {
                forecast = forecast.after(1);
            }
        }
        return inductions.hasOtherExits() && lastTrips.containsKey(current) ? Math.min(counted, seen) : counted;
    }
}
