package dev.weft.family.dataflow.irregular.fabric;

/**
 * What a phase has taken. Energies are in pJ.
 *
 * @param hops the times that a packet crossed a wire
 * @param refusals the times that one had to wait for a place in the next node's buffer
 */
public record Cost(long cycles, long hops, long refusals, double nodeEnergy, double wireEnergy) {
    public static final Cost NONE = new Cost(0, 0, 0, 0, 0);

    public Cost plus(Cost other) {
        return new Cost(
                cycles + other.cycles,
                hops + other.hops,
                refusals + other.refusals,
                nodeEnergy + other.nodeEnergy,
                wireEnergy + other.wireEnergy);
    }

    public double energy() {
        return nodeEnergy + wireEnergy;
    }
}
