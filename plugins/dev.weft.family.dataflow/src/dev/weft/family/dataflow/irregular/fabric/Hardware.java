package dev.weft.family.dataflow.irregular.fabric;

import java.util.Collections;
import java.util.Map;

/** What the nodes and wires of a fabric can do, and at what cost. Times are in cycles, and energies in pJ. */
public record Hardware(Node node, Wiring wiring) {
    /** How the decoder finds its next packet. */
    public enum Buffering {
        /** It looks at the ports' buffers in turn. */
        PER_PORT,
        /** It takes the oldest of all. */
        COMMON
    }

    /** Which length sets the time of a hop. */
    public enum Timing {
        /** The longest that the fabric permits. */
        WORST_CASE,
        OWN_LENGTH
    }

    /**
     * @param depth of each port's input and output buffer
     * @param energies for each port that the node has
     */
    public record Node(
            int depth,
            Buffering buffering,
            int pollCycles,
            Map<Mode, Integer> decodeCycles,
            Map<Mode, Double> energies,
            int gateCycles) {}

    /**
     * @param packetCycles on a wire of length 1; it grows with the square of the length
     * @param packetEnergy on a wire of length 1; it grows with the length
     * @param isDuplex whether both directions may be used at once
     */
    public record Wiring(double packetCycles, double packetEnergy, Timing timing, boolean isDuplex) {
        /** Keeps the noise of a product of decimals from costing a cycle. */
        private static final double SLACK = 1e-9;

        public long cycles(double length) {
            return Math.max(1, (long) Math.ceil(packetCycles * length * length - SLACK));
        }
    }

    /** A time in which a neighbour is sure to answer, though all its other neighbours ask it too. */
    public long patience(Fabric fabric) {
        int ports = fabric.mostPorts();
        long service = Collections.max(node.decodeCycles().values()) + (long) ports * node.pollCycles();
        // While recruiting, a node sends at most three packets on a wire: an offer, a reply and a report.
        return 2 * 3 * (wiring.cycles(fabric.reach()) + ports * service);
    }
}
