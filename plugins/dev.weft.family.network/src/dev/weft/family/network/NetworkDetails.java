package dev.weft.family.network;

import com.google.gson.JsonObject;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.result.Details;
import dev.weft.report.Illustrated;
import dev.weft.report.Sheet;
import java.util.List;
import java.util.Optional;

/**
 * What an experiment has to say beyond its metrics.
 *
 * @param fields are added to the design's JSON
 */
public record NetworkDetails(
        List<Line> summary, List<Line> listing, JsonObject fields, List<Sheet> sheets, Optional<Placements> placements)
        implements Details, Illustrated {
    public NetworkDetails(List<Line> summary, Sheet... sheets) {
        this(summary, List.of(), new JsonObject(), List.of(sheets), Optional.empty());
    }

    @Override
    public void addTo(JsonObject result) {
        fields.entrySet()
                .forEach(field -> result.add(field.getKey(), field.getValue().deepCopy()));
    }
}
