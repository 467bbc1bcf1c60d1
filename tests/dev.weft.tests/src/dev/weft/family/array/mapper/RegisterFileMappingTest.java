package dev.weft.family.array.mapper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.mapping.MappedLoop;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default mapper on register files. Each design is checked, and simulated with physical rotation. */
class RegisterFileMappingTest {
    private static final List<String> LOOPS = List.of(
            "y[i] = x[i + 1] - x[i];",
            "y[i] = 100000 + z[i] * (70000 * x[i + 2] + c * x[i + 3]);",
            "s += x[i] * z[i];",
            "y[i + 2] = z[i] * (x[i] - y[i]) + x[i];",
            "var p = x[i]; y[i] = ((p * 3 + 1) * 5 + 2) * 7 + p;",
            "if x[i] > c { y[x[i] & 7] = z[i]; } else { s += 1; }");

    private static String design(String loop, String file, String rowParts, String routing, String members) {
        return """
                kernel k(in x: i32[20], in z: i32[20], in c: i32, inout y: i32[20], out s: i32) {
                  for i in 0..<12 { %s }
                }
                architecture A is array {
                  pe P { ops = [integer, load, store]; %s }
                  grid 4, 4 of P;
                  links mesh;
                  routing = %s;
                  %s
                }
                design Main { run k on A; %s }
                """.formatted(loop, file, routing, rowParts, members);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            programmable_file F { size = 2; }           | ''                          | through_pe
            programmable_file F { size = 4; }           | row_bus B {}                | crossbar
            split_file F { rotating = 1; fixed = 1; }   | row_bus B { operations = 2; } | through_pe
            split_file F { rotating = 0; fixed = 2; }   | row_bus B {}                | bufferless
            rotating_file F { size = 0; } | shared_file S { size = 4; } row_bus B { operations = 2; } | through_pe
            rotating_file F { size = 2; } | shared_file S { size = 2; } row_bus B { operations = 2; } | crossbar
            """)
    void everyLoopMapsAndAPinIsRepaired(String file, String rowParts, String routing) {
        for (String loop : LOOPS) {
            MappedLoop mapped = Workspace.loops(Workspace.verified(design(loop, file, rowParts, routing, "")))
                    .get(0);
            assertEquals(mapped.search().mii(), mapped.ii(), loop);
            String pin = "mapping { place \"" + mapped.graph().operation(0).name() + "\" at 3, 2; }";
            MappedLoop pinned = Workspace.loops(Workspace.verified(design(loop, file, rowParts, routing, pin)))
                    .get(0);
            assertEquals(14, pinned.mapping().placements().get(0).pe());
        }
    }

    /** On so few PEs values live long, and counting the registers no longer shows whether they can have indices. */
    @Property(seed = "7", tries = 60, shrinking = ShrinkingMode.OFF)
    void onACrampedArrayItMapsOrSaysWhatItLacked(@ForAll long seed) {
        Random random = new Random(seed);
        String[] hardware = List.of(
                        "programmable_file F { size = 4; }|",
                        "programmable_file F { size = 3; }|",
                        "split_file F { rotating = 1; fixed = 3; }|",
                        "split_file F { rotating = 0; fixed = 4; }|",
                        "rotating_file F { size = 0; }|shared_file S { size = 7; }",
                        "rotating_file F { size = 1; }|shared_file S { size = 6; }")
                .get(random.nextInt(6))
                .split("\\|", -1);
        String source = design(
                        LOOPS.get(random.nextInt(LOOPS.size())),
                        hardware[0],
                        hardware[1] + "contexts = 16; latencies = [mul = 4]; row_bus B { operations = "
                                + (1 + random.nextInt(2)) + "; }",
                        random.nextBoolean() ? "through_pe" : "crossbar",
                        "")
                .replace("grid 4, 4", "grid " + (1 + random.nextInt(2)) + ", 2");
        Outcome outcome = Workspace.run(source);
        outcome.diagnostics()
                .forEach(error -> assertTrue(
                        error.message().matches("found no mapping.*|too few non-rotating registers: .*"),
                        error + " in\n" + source));
        Statistics.label("verified").collect(!outcome.hasErrors()).coverage(ran -> ran.check(true)
                .percentage(share -> share > 80));
    }

    @Test
    void anAddressPinnedToAnotherRowThanItsAccessIsRefused() {
        String pins = "mapping { place s.load1 at 0, 0; place \"s.load1.address\" at 1, 0; }";
        String message = Workspace.error(
                        design(LOOPS.get(2), "split_file F {}", "row_bus B { operations = 2; }", "through_pe", pins))
                .message();
        assertTrue(message.contains("must issue in the row of"), message);
    }
}
