package dev.weft.interconnect.wormhole;

/**
 * The buffers and the pipeline of a router. Times are in cycles.
 *
 * @param vcs the virtual channels of a port, for all classes together
 * @param classes the message classes, each of which has its own share of the channels
 * @param depth the flits that a virtual channel holds
 */
public record RouterDesign(int vcs, int classes, int depth, Pipeline pipeline) {
    /** So that those of a port fit in a {@code long}. */
    public static final int MAX_VCS = 64;

    /** The virtual channels of a class, as bits. */
    public long vcsOf(int messageClass) {
        return range(messageClass * vcs / classes, (messageClass + 1) * vcs / classes);
    }

    /** The virtual channels of one of a class's lanes, as bits. */
    long vcsOf(int messageClass, int lane, int lanes) {
        int first = messageClass * vcs / classes;
        int share = (messageClass + 1) * vcs / classes - first;
        return range(first + lane * share / lanes, first + (lane + 1) * share / lanes);
    }

    private static long range(int first, int end) {
        return -1L >>> Long.SIZE - (end - first) << first;
    }

    /**
     * The time of each stage. A stage of 0 cycles is done within the next.
     *
     * @param switchAllocation at least 1
     * @param credit what a credit takes beyond the link's time and the cycle in which it is sent
     * @param injection from a terminal into its router; at least 1
     */
    public record Pipeline(
            int route, int vcAllocation, int switchAllocation, int crossbar, int link, int credit, int injection) {
        /** From one router's input to the next one's, for a head that does not wait. */
        public int hop() {
            return route + vcAllocation + switchAllocation + crossbar + link;
        }
    }
}
