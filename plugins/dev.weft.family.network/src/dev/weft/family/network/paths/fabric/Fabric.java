package dev.weft.family.network.paths.fabric;

import dev.weft.family.network.paths.host.Trip;
import java.util.function.Consumer;

/** What a host sends its trips to. Its cycles count from when it is ready for the first. */
public interface Fabric {
    /** In the cycle to which it has run. */
    void send(Trip trip);

    /** Runs the cycles before a later one, and hands over the trips that come back in them. */
    void runTo(long cycle, Consumer<Trip> receiver);
}
