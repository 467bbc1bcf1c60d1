package dev.weft.engine.result;

import com.google.gson.JsonObject;
import java.util.List;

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
}
