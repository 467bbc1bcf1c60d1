package dev.weft.report;

import com.google.gson.JsonObject;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.result.Details;
import java.util.List;
import java.util.Optional;

/**
 * Details that are just lines, fields and pictures.
 *
 * @param fields are added to the design's JSON
 */
public record PlainDetails(
        List<Line> summary, List<Line> listing, JsonObject fields, List<Sheet> sheets, Optional<Placements> placements)
        implements Details, Illustrated {
    public PlainDetails(List<Line> summary, Sheet... sheets) {
        this(summary, List.of(), new JsonObject(), List.of(sheets), Optional.empty());
    }

    @Override
    public void addTo(JsonObject result) {
        fields.entrySet()
                .forEach(field -> result.add(field.getKey(), field.getValue().deepCopy()));
    }
}
