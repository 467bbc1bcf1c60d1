package dev.weft.family.pipeline.cost;

import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.sim.Tally;

/**
 * What power needs to know of a run.
 *
 * @param hertz of the first clock
 * @param idleShare how much an idle cycle counts
 */
record Activity(Tally tally, double hertz, double idleShare) {
    double seconds() {
        return tally.end() / hertz / Clocks.CYCLE;
    }

    /** The busy cycles of a node in a second. */
    double rate(Node node) {
        double busy = Math.min(1, (double) tally.activities().get(node).busy() / Math.max(1, tally.end()));
        return hertz * Clocks.CYCLE / node.timing().domain().period() * (idleShare + (1 - idleShare) * busy);
    }
}
