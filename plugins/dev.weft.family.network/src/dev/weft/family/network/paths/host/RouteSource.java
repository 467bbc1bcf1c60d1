package dev.weft.family.network.paths.host;

import java.util.List;
import java.util.Optional;

/** The program on the host, which chooses the routes to send. */
public interface RouteSource {
    /** Asked once in each period. It is empty while the host waits for returns. */
    Optional<Trip> next();

    /** Each trip comes back once, completed or dropped, in any order. */
    void receive(Trip trip);

    boolean isDone();

    /** For a search, the least cost that each of its rounds saw; infinite where nothing was completed. */
    default double[] progress() {
        return new double[0];
    }

    /** For a host that sends a fixed sequence, its trips in that order. */
    default List<Trip> sequence() {
        return List.of();
    }
}
