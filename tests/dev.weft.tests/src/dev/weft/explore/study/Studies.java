package dev.weft.explore.study;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.Trial;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A small design in a folder, and an explorer that notes what it has to evaluate. */
final class Studies {
    static final String MODEL = """
            kernel scale(n = 8, in x: i32[n], out y: i32[n]) { for i in 0..<n { y[i] = 3 * x[i] + 1; } }
            kernel halve(n = 8, in x: i32[n], out y: i32[n]) { for i in 0..<n { y[i] = x[i] >> 1; } }
            design Main(n = 8, k = scale, rows = 2, cols = 2, contexts = 64, style = through_pe) {
              run k(n = n) on Mesh(rows, cols, contexts = contexts, routing = style);
              data x = 1..n;
              expect ii == 1;
            }
            """;
    static final Flow FLOW = new Flow(new WeftLanguage(), Extensions.onClassPath());

    final Path file;
    final Path store;
    final List<Trial> evaluated = new CopyOnWriteArrayList<>();

    Studies(Path folder) {
        file = folder.resolve("main.weft");
        store = folder.resolve("store");
    }

    Request request(String source) throws IOException {
        return new Request(Request.Stage.RUN, List.of(Files.writeString(file, source)));
    }

    static String study(String members) {
        return MODEL + "study S of Main { " + members + " }";
    }

    Exploration exploration() {
        evaluated.clear();
        return Exploration.local().withStore(store, false).withEvaluator((study, trial) -> {
            evaluated.add(trial);
            return trial.measure();
        });
    }

    StudyResult run(String source) throws IOException {
        return run(request(source), exploration());
    }

    static StudyResult run(Request request, Exploration exploration) {
        Outcome outcome = new Explorer(FLOW, exploration).run(request);
        assertFalse(outcome.hasErrors(), () -> outcome.diagnostics().toString());
        return outcome.studies().get(0);
    }

    /** All but how long Weft took. */
    static List<String> figures(StudyResult study) {
        return study.points().stream()
                .map(point -> point.label()
                        + point.objectives()
                        + point.status()
                        + point.remark()
                        + study.isOnFront(point)
                        + figures(point.metrics()))
                .toList();
    }

    static Map<String, Value> figures(Map<String, Value> metrics) {
        Map<String, Value> steady = new TreeMap<>(metrics);
        steady.keySet().removeAll(Set.of("map_ms", "simulate_ms"));
        return steady;
    }
}
