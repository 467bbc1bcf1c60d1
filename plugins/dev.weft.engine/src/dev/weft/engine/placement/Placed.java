package dev.weft.engine.placement;

import dev.weft.model.source.Location;
import java.util.Optional;

/**
 * An operation where a mapping has put it.
 *
 * @param source its place in the kernel
 */
public record Placed(String name, String opcode, Position position, Location source, Optional<Pinned> pin) {
    /** The {@code place} that holds an operation. It may leave the time open. */
    public record Pinned(Position position, Location location) {}
}
