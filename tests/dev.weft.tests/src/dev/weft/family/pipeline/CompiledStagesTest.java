package dev.weft.family.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Random pipelines give the same outputs, metrics and errors whether their stages are compiled or interpreted. */
class CompiledStagesTest {
    private static final int PIPELINES = Integer.getInteger("weft.pipelines", 20);
    private static final List<String> TYPES =
            List.of("u3", "i7", "u8", "i12", "u16", "u32", "i40", "fixed(18, 6)", "f32");

    private final Random random = new Random(1);

    @Test
    void agreeWithInterpretedOnes() {
        int completed = 0;
        for (int i = 0; i < PIPELINES; i++) {
            String architecture = architecture();
            Outcome interpreted = run(architecture, false);
            assertEquals(summary(interpreted), summary(run(architecture, true)), architecture);
            completed += interpreted.results().size();
        }
        assertTrue(completed > PIPELINES / 2, completed + " pipelines have run to their end");
    }

    /** The kernel only declares the data, so the outputs differ from it. */
    private static Outcome run(String architecture, boolean compiled) {
        return Workspace.run(Pipelines.design(
                "in x: i16[24], out y: i16[24]", "", architecture, "data x = random; compiled = " + compiled + ";"));
    }

    private static String summary(Outcome outcome) {
        if (outcome.results().isEmpty()) {
            return withoutFiles(outcome.diagnostics());
        }
        DesignResult result = outcome.results().get(0);
        Map<String, Value> metrics = new TreeMap<>(result.metrics());
        metrics.keySet().removeAll(List.of(Metric.MAP_MS.name(), Metric.SIMULATE_MS.name()));
        return Workspace.output(result, "y")
                + metrics
                + withoutFiles(Pipelines.details(result).summary());
    }

    /** Each run has a temporary file of its own. */
    private static String withoutFiles(List<?> lines) {
        return lines.toString().replaceAll("\\S*\\.weft", "");
    }

    /** Each token is sent several times, goes through a systolic row, and is gathered again. */
    private String architecture() {
        int lanes = any(List.of(1, 3, 20));
        int copies = 1 + random.nextInt(3);
        return """
                stage spread {
                  in a: i16; out b: i16; var n: u2; var s: %s;
                  fire { s = %s; b = %s; n = n + 1 == %d ? 0 : n + 1; if n != 0 { keep(a); } }
                }
                stage row {
                  lanes = %d;
                  in b: i16; in above: i16; out below: i16; out c: i16; var s: %s; var cells: %s[4]; var turn: u2;
                  memory m { holds = [cells]; ports = %d; }
                  fire {
                    s = %s;
                    if %s > b { cells[turn] = %s; if s < 0 { return; } }
                    below = %s;
                    c = %s;
                  }
                  advance { turn += 1; }
                }
                stage gather {
                  in c: i16[%d]; out d: i16; var n: u2; var s: %s;
                  control { if n + 1 != %d { skip(d); } }
                  fire { for i in 0..<%d { s += %s; } d = s; n = n + 1 == %d ? 0 : n + 1; busy(d & 1); }
                }
                connect x -> spread.a; connect spread -> row { depth = %d; } connect row.c -> gather.c;
                connect row.below -> row.above { shift = 1; initial = 1; } connect gather.d -> y;
                counter sums { counts = [add, sub]; }""".formatted(
                        any(TYPES),
                        value(3, "a", "s", "n"),
                        value(2, "a", "s"),
                        copies,
                        lanes,
                        any(TYPES),
                        any(TYPES),
                        2 + random.nextInt(3),
                        value(3, "b", "above", "s", "lane()"),
                        value(1, "s", "above"),
                        value(2, "s", "b", "cells[b & 3]"),
                        value(2, "s", "above", "now()"),
                        value(2, "s", "cells[turn]"),
                        lanes,
                        any(TYPES),
                        copies,
                        lanes,
                        value(2, "c[i]", "i"),
                        copies,
                        random.nextInt(3));
    }

    private String value(int depth, String... names) {
        if (depth == 0) {
            return random.nextInt(5) == 0 ? Integer.toString(random.nextInt(300)) : any(List.of(names));
        }
        String form = any(List.of(
                "(%s + %s)",
                "(%s - %s)",
                "(i16(%s) * i16(%s))",
                "abs(%s - %s)",
                "min(%s, %s)",
                "(i32(%s) >> u2(%s))",
                "(i32(%s) / (i32(%s) | 1))",
                "(%1$s < %2$s ? %1$s : 7)"));
        return form.formatted(value(depth - 1, names), value(depth - 1, names));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
