package dev.weft.interconnect.routing;

/**
 * Where a packet may go next. A routing may split the virtual channels of each message class into two <i>lanes</i>, to
 * break cycles. It keeps no state, so one serves any number of simulations.
 */
public interface Routing {
    /** In place of a link, for a packet that starts at the router. */
    int START = -1;

    /** The most links that may leave a router, so that its options fit in a {@code long}. */
    int MAX_PORTS = 32;

    /** 1 or 2. */
    default int lanes() {
        return 1;
    }

    /**
     * The ways on towards another router, as a set of {@link #option}s; empty if there is none.
     *
     * @param link that on which the packet came, or {@link #START}
     * @param lane that in which it came
     */
    long options(int router, int link, int lane, int target);

    static long option(int port, int lane) {
        return 1L << 2 * port + lane;
    }

    /** Of the first option in a set. */
    static int port(long options) {
        return Long.numberOfTrailingZeros(options) >> 1;
    }

    /** Of the first option in a set. */
    static int lane(long options) {
        return Long.numberOfTrailingZeros(options) & 1;
    }
}
