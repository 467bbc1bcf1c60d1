package dev.weft.engine.result;

import com.google.gson.JsonObject;
import dev.weft.engine.placement.Placements;
import java.util.List;
import java.util.Optional;

/** What a family has to say about a design beyond its metrics: above all, the mapping. */
public interface Details {
    /** A line for a person. The label is a word or two, and is empty where the line goes on from the one before. */
    record Line(String label, String text) {}

    /** The hardware, and what bounds the design on it. */
    List<Line> summary();

    /** The mapping. */
    List<Line> listing();

    /** Adds the family's fields to the design's result. */
    void addTo(JsonObject result);

    /** The mapping, if pins can change it. */
    default Optional<Placements> placements() {
        return Optional.empty();
    }
}
