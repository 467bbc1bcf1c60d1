package dev.weft.interconnect.sliced;

/** Sees each flit that leaves a router. */
@FunctionalInterface
public interface WireProbe {
    /**
     * Called for the flits on one channel in the order of their wires.
     *
     * @param wire the slice whose wires carry the flit
     * @param vc the virtual channel that it enters
     */
    void see(long cycle, int channel, int wire, int vc, long flit);
}
