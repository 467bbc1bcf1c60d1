package dev.weft.family.array.mapper.spatial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.result.DesignResult;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.model.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Designs for the spatial mappers. The kernel is on line 1, the array on line 2 and the design on line 3. */
final class Layouts {
    /** Four squares in a ring. */
    static final String SQUARES = "kernel k is graph { A: add; B: add; C: add; D: add; E: add; F: add; G: add; H: add;"
            + " I: add; J: add; K: add; L: add; A -> C, D; B -> C, D; C -> E, F; D -> G, H; E -> I; F -> I; G -> J;"
            + " H -> J; I -> K, L; J -> K, L; }";

    static final String FILTER = "kernel k(in x: i16[19], out y: i32[16]) { for i in 0..<16 {"
            + " var a = x[i] + x[i + 3]; var b = x[i + 1] - x[i + 2]; y[i] = max(a * b, a + b) ^ x[i]; } }";

    private Layouts() {}

    /** The hardware's members override those of a 16 by 16 array of like PEs with one context. */
    static String design(String kernel, String hardware, String members) {
        return kernel + "\narchitecture Base is array { pe P { ops = [any, load, store]; input_buffers = 32; }"
                + " grid 16, 16 of P; contexts = 1; }"
                + " architecture A extends Base { " + hardware + " }\n"
                + "design Main { run k on A; " + members + " }\n";
    }

    static boolean isProved(DesignResult result) {
        return ((Value.Bool) result.metrics().get("layout_proved")).value();
    }

    /** Counts the jobs of each PE, which the checker would let take turns above II 1. */
    static void assertOneJobEach(MappedLoop loop) {
        Map<Integer, Integer> jobs = new HashMap<>();
        List<Placement> placements = loop.mapping().placements();
        for (int operation = 0; operation < placements.size(); operation++) {
            assertEquals(null, jobs.put(placements.get(operation).pe(), -1 - operation));
        }
        for (Route route : loop.mapping().routes()) {
            int producer = loop.graph().edges().get(route.edge()).from();
            route.steps().stream()
                    .filter(step -> step.kind() == Step.Kind.MOVE)
                    .forEach(step -> assertEquals(producer, jobs.computeIfAbsent(step.resource(), any -> producer)));
        }
    }
}
