package dev.weft.family.dataflow.launch;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.RandomDesigns;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The flow holds each run against the interpreter, which shares no step with the compiler of HyperOps. */
class RandomKernelsTest {
    private static final int SEEDS = Integer.getInteger("weft.launch.seeds", 6);

    @Test
    void kernelsOfAllTypesGiveTheReferencesOutputs() {
        int verified = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            String source = new RandomDesigns(seed).design(() -> fabric(random, ""));
            Outcome outcome = Workspace.run(source);
            // The type checker refuses a few of the kernels in fixed point.
            if (outcome.diagnostics().stream()
                    .noneMatch(fault -> fault.message().contains("more than 64 bits"))) {
                assertTrue(
                        !outcome.hasErrors() && outcome.results().get(0).verified(),
                        () -> outcome.diagnostics() + source);
                verified++;
            }
        }
        assertTrue(verified > SEEDS / 2);
    }

    @Test
    void kernelsWithNestedControlAndManyVariablesDoSoToo() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 104_729L);
            Workspace.verified(fabric(random, "mix = 3") + new RandomControl(random).design());
        }
    }

    private static String fabric(Random random, String units) {
        return """
                architecture A is dataflow {
                  ce C { instructions = %d; pipeline = %d; latencies = [mul = 4]; }
                  ce Special extends C { units = [%s]; }
                  access P { latency = %d; }
                  grid 4, 4 of %s;
                  at 1, 1 use Special;
                  at [0, 3], 3 use P;
                  links %s;
                  routers R { vcs = %d; depth = %d; }
                  scheduler S { inputs = %d; select_cycles = %d; }
                  launcher L { memories = %d; bind_cycles = %d; prefetch = %s; persistent = %b; }
                  compiler K { nodes = %d; predicated = %d; inline = %b; }
                }
                """.formatted(
                        4 + random.nextInt(13),
                        1 + random.nextInt(4),
                        units,
                        1 + random.nextInt(9),
                        random.nextBoolean() ? "C" : "Special",
                        random.nextBoolean() ? "mesh" : "torus",
                        1 + random.nextInt(4),
                        1 + random.nextInt(4),
                        1 + random.nextInt(14),
                        random.nextInt(3),
                        2 + random.nextInt(4),
                        random.nextInt(5),
                        List.of("none", "static", "static", "profile").get(random.nextInt(4)),
                        random.nextBoolean(),
                        24 + random.nextInt(105),
                        List.of(0, 8, 1000).get(random.nextInt(3)),
                        random.nextBoolean());
    }
}
