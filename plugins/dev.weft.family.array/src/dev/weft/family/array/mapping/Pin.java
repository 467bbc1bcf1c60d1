package dev.weft.family.array.mapping;

import dev.weft.model.source.Location;
import java.util.OptionalInt;

/** The user's choice of a PE for an operation, and perhaps of its cycle, counted from the start of iteration 0. */
public record Pin(int operation, int pe, OptionalInt time, Location location) {
    public boolean holdsIn(LoopMapping mapping) {
        Placement placement = mapping.placements().get(operation);
        return placement.pe() == pe && placement.time() == time.orElse(placement.time());
    }
}
