package dev.weft.interconnect.forward;

/** A scan of a node's five ports that spends two cycles on each idle one. Where it stands is worked out on demand. */
final class Rota {
    private static final int PORTS = Side.ALL.size();
    private static final int IDLE_CYCLES = 2;

    private int port;
    private long cycle;

    Rota(long start) {
        cycle = start;
    }

    /** Passes the visits before a cycle, all of which were idle. */
    void catchUp(long to) {
        if (to > cycle) {
            long visits = (to - cycle + IDLE_CYCLES - 1) / IDLE_CYCLES;
            port = (int) ((port + visits) % PORTS);
            cycle += visits * IDLE_CYCLES;
        }
    }

    /** When the next visit to one of some ports begins, given a bit for each. */
    long nextVisit(int ports) {
        return ports == 0
                ? Clock.NEVER
                : cycle + IDLE_CYCLES * Integer.numberOfTrailingZeros((ports | ports << PORTS) >> port);
    }

    int port() {
        return port;
    }

    /** Ends a visit, so that the next port's begins in a cycle. */
    void moveOn(long next) {
        port = (port + 1) % PORTS;
        cycle = next;
    }
}
