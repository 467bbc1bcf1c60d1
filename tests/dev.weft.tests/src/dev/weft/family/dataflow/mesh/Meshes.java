package dev.weft.family.dataflow.mesh;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.dataflow.token.PeState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Small meshes as source text, and what their results hold. */
final class Meshes {
    private Meshes() {}

    /** A design on 2 by 3 PEs, with the members that its architecture has beside the grid. */
    static String design(String hardware, String kernel, String members) {
        return "architecture A is dataflow { pe P; grid 2, 3 of P; " + hardware + " }\n" + kernel
                + "\ndesign D { run k on A;\n" + members + " }";
    }

    static JsonObject json(DesignResult result) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        return json;
    }

    /** When a collect got its words. */
    static List<Long> cycles(DesignResult result, String collect) {
        return json(result).getAsJsonArray("collected").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(entry -> entry.get("collect").getAsString().equals(collect))
                .flatMap(entry -> entry.getAsJsonArray("cycles").asList().stream())
                .map(JsonElement::getAsLong)
                .toList();
    }

    /** "null idle waiting ready busy". */
    static String states(DesignResult result, int pe) {
        JsonObject row = json(result).getAsJsonArray("profile").get(pe).getAsJsonObject();
        return Arrays.stream(PeState.values())
                .map(state -> row.get(state.word()).getAsString())
                .collect(Collectors.joining(" "));
    }
}
