package dev.weft.family.network.tasks;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.Workspace;
import dev.weft.engine.result.JsonReport;
import dev.weft.engine.result.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;

/** Runs task graphs, and reads the JSON that a user would get. */
public final class TaskRuns {
    private TaskRuns() {}

    /** Cores named by number, from triples of source, target and weight. */
    static String cores(int count, int... edges) {
        StringBuilder text = new StringBuilder("kernel g is graph {\n");
        IntStream.range(0, count).forEach(core -> text.append("c" + core + ": core;\n"));
        for (int i = 0; i < edges.length; i += 3) {
            text.append("c" + edges[i] + " -> c" + edges[i + 1] + " weight " + edges[i + 2] + ";\n");
        }
        return text + "}\n";
    }

    static JsonObject run(String source) {
        return verified(Workspace.run(source));
    }

    public static JsonObject verified(Outcome outcome) {
        assertFalse(outcome.hasErrors(), outcome.diagnostics() + " " + outcome.bugs());
        StringWriter text = new StringWriter();
        try {
            JsonReport.write(outcome, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonObject result = list(JsonParser.parseString(text.toString()).getAsJsonObject(), "results")
                .get(0);
        assertTrue(result.get("verified").getAsBoolean());
        return result;
    }

    public static double metric(JsonObject result, String name) {
        return result.getAsJsonObject("metrics").get(name).getAsDouble();
    }

    static List<JsonObject> list(JsonObject parent, String name) {
        return parent.getAsJsonArray(name).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    static List<JsonObject> placements(JsonObject result) {
        return list(result.getAsJsonObject("mapping"), "placements");
    }

    /** One field of each placement, in the order of the tasks. */
    static int[] each(JsonObject result, String field) {
        return placements(result).stream()
                .mapToInt(placed -> placed.get(field).getAsInt())
                .toArray();
    }
}
