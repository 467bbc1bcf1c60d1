package dev.weft.family.dataflow.offload;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded bodies on seeded hardware. A run is verified only if registers, flags and memory are the interpreter's. */
class RandomLoopsTest {
    private static final int SEEDS = Integer.getInteger("weft.seeds", 30);

    private Random random;
    /** Those that a body may read. In a loop without a recurrence they are written first. */
    private List<String> readable;

    @Test
    void everyRunEndsAsOnTheInterpreterAlone() {
        Map<String, Long> totals = new HashMap<>();
        List<String> exercised = List.of(
                "offloaded_loops",
                "cancelled_loads",
                "forwarded_loads",
                "merged_loads",
                "prefetched_loads",
                "lane_waits");
        for (int seed = 0; seed < SEEDS; seed++) {
            random = new Random(seed * 7919L);
            DesignResult result = Programs.run(hardware(), hint(), code());
            exercised.forEach(metric -> totals.merge(metric, Workspace.metric(result, metric), Long::sum));
        }
        assertTrue(totals.get("offloaded_loops") > 0.8 * SEEDS, totals::toString);
        assertFalse(totals.containsValue(0L), totals::toString);
    }

    private String pick(String choices) {
        String[] words = choices.split(" ");
        return words[random.nextInt(words.length)];
    }

    private String hint() {
        return "loop L { symbol = top; parallel = true; tile = [" + pick("4 5 16") + ", 6]; }";
    }

    private String hardware() {
        String switches = Stream.of("static_forwarding", "vector_loads", "prefetch", "tiling", "pipelining")
                .map(name -> name + " = " + (random.nextInt(3) > 0) + ";")
                .collect(Collectors.joining(" "));
        return """
                grid 16, 6 of P;
                offloader C { %s join_back_edges = true; least_trips = 0; least_share = 0; configure_cycles = 0;
                  place_cycles = 0; sample_iterations = 4; handover_cycles = %s; region = %s; }
                backend B { transfer = %s; buffer_depth = %s; in_flight = %s; lane_length = %s; }
                load_store M { entries = %s; ports = %s; latency = %s; cache_lines = %s; line_bytes = 8; }
                """.formatted(
                        switches,
                        pick("0 8"),
                        pick("window rectangle"),
                        pick("manhattan manhattan row_sliced"),
                        pick("1 3"),
                        pick("2 16"),
                        pick("2 99"),
                        pick("1 2"),
                        pick("1 4"),
                        pick("1 2 70"),
                        pick("0 2"));
    }

    private String code() {
        boolean isRecurrent = random.nextInt(3) == 0;
        readable = new ArrayList<>(isRecurrent ? List.of("a2", "t0", "t1", "t2") : List.of("a2", "s1", "zero"));
        int length = 2 + random.nextInt(9);
        int skippedTo = 0;
        StringBuilder body = new StringBuilder();
        for (int i = 0; i < length; i++) {
            if (random.nextInt(5) == 0) {
                int target = i + 1 + random.nextInt(length - i);
                skippedTo = Math.max(skippedTo, target);
                body.append("%s %s, %s, at%d;".formatted(pick("beq bne blt bgeu"), source(), source(), target));
            } else {
                String written = pick("t0 t1 t2");
                body.append(statement(written));
                if (i >= skippedTo && random.nextBoolean()) {
                    body.append("lw %s, %d(a0);".formatted(written, random.nextInt(6)));
                    readable.add(written);
                }
            }
            body.append("at").append(i + 1).append(":;");
        }
        return "la a0, near; li s1, 0x9e3779b1; li a2, 300; fill: mul t0, a2, s1; sw t0, 0(a0); addi a0, a0, 4;"
                + " addi a2, a2, -1; fence; bnez a2, fill; la s2, near; la a0, near; li a2, 40;"
                + " top: addi a2, a2, -1; addi a0, a0, " + pick("1 4") + "; bltz a2, done;" + body
                + pick("j bnez\ta2,") + " top; done:";
    }

    private String source() {
        return readable.get(random.nextInt(readable.size()));
    }

    private String statement(String written) {
        String near = random.nextInt(10) + "(" + pick("a0 a0 s2") + ");";
        String computed = "andi t3, " + source() + ", 15; add t3, t3, " + pick("a0 s2") + ";";
        return switch (random.nextInt(10)) {
            case 0 -> pick("lw lh lbu lb") + " " + written + ", " + near;
            case 1, 2 -> pick("sw sw sh sb") + " " + source() + ", " + near;
            case 3 -> computed + pick("lw lhu") + " " + written + ", 0(t3);";
            case 4 -> computed + pick("sw sb") + " " + source() + ", 0(t3);";
            case 5 ->
                "flw f0, " + near + "fcvt.s.w f1, " + source() + ";" + pick("fmadd.s fnmsub.s")
                        + " f0, f0, f1, f1; fsw f0, " + near;
            case 6 -> "andi t3, " + source() + ", " + pick("3 63") + "; beqz t3, " + pick("top top done") + ";";
            default -> pick("add sub xor mul div remu sltu") + " " + written + ", " + source() + ", " + source() + ";";
        };
    }
}
