package dev.weft.family.network.jobs;

import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.List;
import java.util.stream.Collectors;

/** Runs jobs on meshes, and reads the results. */
final class Runs {
    private Runs() {}

    static String source(int rows, int cols, String queues, String architecture, String design) {
        return """
                architecture A extends Noc(%d, %d) {
                  tile Still { halted = true; }
                  job_queues Q { %s }
                  %s
                }
                design D { run A; %s }
                """.formatted(rows, cols, queues, architecture, design);
    }

    static DesignResult working(int rows, int cols, String queues, String design) {
        return Workspace.verified(source(rows, cols, queues, "", design));
    }

    /** With the jobs of each core, row by row. */
    static DesignResult halted(int rows, int cols, String queues, String faults, int... counts) {
        StringBuilder design = new StringBuilder(faults);
        for (int core = 0; core < counts.length; core++) {
            if (counts[core] > 0) {
                design.append(" jobs J%d { count = %d; sizes = 1; site = [%d, %d]; }"
                        .formatted(core, counts[core], core / cols, core % cols));
            }
        }
        return Workspace.verified(source(rows, cols, queues, "at *, * use Still;", design.toString()));
    }

    static List<JsonObject> tiles(DesignResult result) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        return json.getAsJsonArray("tiles").asList().stream()
                .map(tile -> tile.getAsJsonObject())
                .toList();
    }

    /** A field of each tile, with an X where there is none. */
    static String each(DesignResult result, String field) {
        return tiles(result).stream()
                .map(tile -> tile.has(field) ? tile.get(field).toString().replace("\"", "") : "X")
                .collect(Collectors.joining(" "));
    }
}
