package dev.weft.family.dataflow.mesh;

import dev.weft.model.source.Location;
import java.util.List;
import java.util.Optional;

/**
 * An entry of the queue. Its cells are sorted by PE and its streams by name, so the order of the text cannot matter.
 *
 * @param cycle empty if it waits for its region to drain
 */
record Configuration(
        String name,
        Optional<Long> cycle,
        List<Cell> cells,
        List<Terminal> feeds,
        List<Terminal> collects,
        Location location) {
    /** A stream into or out of the mesh. Only a feed has a start and an interval. */
    record Terminal(String name, Wire wire, List<Selection> values, long start, int interval, Location location) {}
}
