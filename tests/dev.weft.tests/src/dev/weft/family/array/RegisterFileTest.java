package dev.weft.family.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.Workspace;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Register files and row buses. The expected values are those of the worked examples in Saluja's thesis. */
class RegisterFileTest {
    private static final String SKIP = """
            kernel k is graph { a: add; b: add; c: add; d: add; a -> b; b -> c; c -> d; a -> d; }
            """;
    private static final String SKIP_PINS =
            "mapping { place a at 0, 1 time 0; place b at 0, 0 time 1; place c at 0, 0 time 2;"
                    + " place d at 0, 1 time 3; }";
    private static final String BOTH_KINDS = """
            kernel k is graph {
              l: load; a: add; b: add; c: add; d: add; s: store;
              l -> a; a -> b; b -> c; c -> d; d -> s; d -> a distance 2;
            }
            """;
    private static final String BOTH_KINDS_PINS = """
            mapping {
              place l at 0, 0 time 0; place a at 0, 1 time 1; place b at 0, 0 time 2;
              place c at 0, 0 time 3; place d at 0, 1 time 4; place s at 0, 0 time 5;
            }""";
    private static final String SCALE = """
            kernel k(in x: i32[8], in c: i32, out y: i32[8]) { for i in 0..<8 { y[i] = %s; } }
            """;

    private static String design(String kernel, int cols, String file, String rest, String members) {
        return kernel + """
                architecture A is array {
                  pe P { ops = [integer, load, store]; %s }
                  grid 1, %d of P; links mesh; %s
                }
                design Main { run k on A; mapper = clique; %s }
                """.formatted(file, cols, rest, members);
    }

    private static MappedLoop loop(String source) {
        return Workspace.loops(Workspace.verified(source)).get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 1, 1 2 3 0 4 5 6 7",
        "3, 3, 3 0 1 2 4 5 6 7",
        "1, 3, 1 0 2 3 4 5 6 7",
        "7, 2, 2 3 4 5 6 7 0 1",
        "0, 5, 0 1 2 3 4 5 6 7"
    })
    void indicesUpToTheBoundaryRotate(int boundary, int rotations, String physical) {
        RegisterFile file = RegisterFile.programmable(8);
        assertEquals(
                physical,
                IntStream.range(0, 8)
                        .mapToObj(index -> "" + file.physical(boundary, index, rotations))
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8, 16, 32, 64})
    void everyTranslationIsThePermutationThatAMaskGives(int size) {
        RegisterFile file = RegisterFile.programmable(size);
        assertEquals(Integer.numberOfTrailingZeros(size) + 1, file.boundaries().size());
        for (int boundary : file.boundaries()) {
            for (int offset = 0; offset <= 2 * size; offset++) {
                BitSet reached = new BitSet();
                for (int index = 0; index < size; index++) {
                    assertEquals(
                            index <= boundary ? index + offset & boundary : index,
                            file.physical(boundary, index, offset));
                    reached.set(file.physical(boundary, index, offset));
                }
                assertEquals(size, reached.nextClearBit(0));
            }
        }
    }

    @Test
    void rotationHalvesTheIiAndWithoutItTheNextIterationOverwritesTheValue() {
        MappedLoop loop = loop(design(SKIP, 2, "rotating_file F { size = 2; }", "", SKIP_PINS));
        assertEquals(2, loop.ii());
        RegisterPlan.Stay stay = loop.mapping().registers().stays().get(0);
        assertEquals(3, stay.length());
        RegisterFile file = loop.fabric().pe(1).file();
        assertEquals(
                List.of(0, 1, 0),
                IntStream.range(0, 3)
                        .mapToObj(iteration -> file.physical(0, stay.index(), iteration))
                        .toList());

        Fabric still =
                loop.fabric().withPes(Collections.nCopies(2, loop.fabric().pe(0).with(RegisterFile.split(0, 2))));
        assertEquals(
                Optional.of("`d` of iteration 0 received `a` of iteration 1 instead of `a` of iteration 0"),
                SymbolicRun.firstFault(
                        new MappingProblem(loop.graph(), still, List.of()), loop.mapping(), Cancellation.NEVER));

        assertEquals(
                2,
                loop(design(SKIP, 2, "rotating_file F { size = 2; }", "", "")).ii());
        int without =
                loop(design(SKIP, 2, "rotating_file F { size = 0; }", "", "")).ii();
        assertTrue(without == 3 || without == 4, "II " + without);
    }

    @Test
    void aProgrammableFileHoldsBothKindsInHalfTheRegistersOfASplitOne() {
        Function<String, String> on =
                file -> design(BOTH_KINDS, 2, file, "row_bus B {} contexts = 4;", BOTH_KINDS_PINS);
        DesignResult programmable = Workspace.verified(on.apply("programmable_file F { size = 2; }"));
        assertEquals(4, Workspace.metric(programmable, "ii"));
        assertEquals(
                List.of(0, 1),
                Workspace.loops(programmable).get(0).mapping().registers().boundaries());
        assertEquals(2, Workspace.metric(programmable, "rotating_used"));
        assertEquals(2, Workspace.metric(programmable, "fixed_used"));
        assertEquals(4, Workspace.metric(programmable, "total_registers"));

        String small = Workspace.error(on.apply("split_file F { rotating = 1; fixed = 1; }"))
                .message();
        assertTrue(small.contains("needs 2 non-rotating registers for pointers and constants, and has 1"), small);
        DesignResult split = Workspace.verified(on.apply("split_file F { rotating = 2; fixed = 2; }"));
        assertEquals(4, Workspace.metric(split, "ii"));
        assertEquals(8, Workspace.metric(split, "total_registers"));
    }

    @Test
    void threeRotatingRegistersAndAPointerDoNotFitAProgrammableFileOfFour() {
        String kernel = "kernel k is graph { l: load; a: add; l -> a; a -> a distance 3; }\n";
        String message = Workspace.error(design(kernel, 1, "programmable_file F { size = 4; }", "contexts = 2;", ""))
                .message();
        assertTrue(message.contains("needs 3 rotating registers beside 1 non-rotating one, and has 2"), message);
        assertEquals(
                2,
                loop(design(kernel, 1, "split_file F { rotating = 3; fixed = 1; }", "contexts = 2;", ""))
                        .ii());
    }

    /** Two pointers are always there. */
    @ParameterizedTest
    @CsvSource({
        "x[i] + 32767, 2",
        "x[i] + 32768, 3",
        "x[i] ^ -32768, 2",
        "x[i] ^ -32769, 3",
        "x[i] + c, 3",
        "(x[i] + c) * c, 3",
        "y[i] + 1, 1"
    })
    void pointersInvariantsAndLargeConstantsTakeARegisterEach(String value, int registers) {
        DesignResult result = Workspace.verified(
                design(SCALE.formatted(value), 1, "split_file F { rotating = 0; fixed = 4; }", "", ""));
        assertEquals(registers, Workspace.metric(result, "fixed_used"));
        assertEquals(Workspace.metric(result, "ii") + registers, Workspace.metric(result, "config_cycles"));
    }

    @ParameterizedTest
    @CsvSource({"'', 3, 1", "row_bus B {}, 3, 2", "row_bus B { operations = 2; }, 5, 2"})
    void aRowsBusServesOneAccessInACycle(String bus, int operations, int ii) {
        DesignResult result = Workspace.verified(design(SCALE.formatted("x[i] + 1"), 4, "", bus, ""));
        assertEquals(operations, Workspace.metric(result, "operations"));
        assertEquals(ii, Workspace.metric(result, "mii"));
        assertEquals(ii, Workspace.metric(result, "ii"));
    }

    @Test
    void theJsonGivesBoundariesAndIndices() {
        JsonObject json = new JsonObject();
        Workspace.verified(design(SKIP, 2, "programmable_file F { size = 2; }", "", SKIP_PINS))
                .details()
                .orElseThrow()
                .addTo(json);
        assertEquals(
                JsonParser.parseString("""
                        [{"shared": false, "row": 0, "col": 1, "boundary": 1, "rotating_used": 2, "fixed_used": 0,
                          "values": [{"op": "a", "time": 1, "life": 3, "rotates": true, "write_index": 0,
                                      "read_indices": [0, 1, 1]}],
                          "presets": []}]"""), json.getAsJsonObject("mapping").get("register_files"));
    }

    @Test
    void areaCountsEveryRegister() {
        DesignResult result = Workspace.verified(
                design(SKIP, 2, "rotating_file F { size = 2; }", "shared_file S { size = 5; } costs = Cells40nm;", ""));
        Map<String, Double> bits = result.breakdowns().get(0).items().stream()
                .filter(item -> item.counted().equals("bits"))
                .collect(Collectors.toMap(Breakdown.Item::name, Breakdown.Item::count));
        assertEquals(2 * 2 * 32, bits.get("registers"));
        assertEquals(5 * 32, bits.get("shared files"));
        assertEquals(2, bits.get("rotation counters and boundaries"));
    }

    @Test
    void aRotatingSizeThatIsNoPowerOfTwoWorksWithAWarning() {
        Outcome outcome = Workspace.run(design(SKIP, 2, "rotating_file F { size = 3; }", "", SKIP_PINS));
        assertTrue(outcome.results().get(0).verified());
        assertEquals(1, outcome.diagnostics().size());
        assertTrue(outcome.diagnostics().get(0).message().contains("idealised"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            the boundary 2 is illegal      | programmable_file F { boundary = ^2; } | ''
            choose from [0, 1, 3]          | programmable_file F { boundary = ^7; } | ''
            leave `registers` out          | registers = ^8; split_file F {}        | ''
            can have only one such part    | split_file F {} rotating_file ^G {}    | ''
            must be a `rotating_file`      | split_file ^F {}                       | shared_file S {}
            needs a register file          | ''                                     | immediate_bits = ^8;
            cannot combine | '' | routing = bufferless; time_divisions = true; row_bus B { operations = ^2; }
            """)
    void hardwareThatCannotBeIsRefusedAtItsLine(String message, String file, String rest) {
        Workspace.assertError(message, design(SKIP, 2, file, rest, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a PE that can run it has at most 0 | rotating_file F {}                    | ''
            a row has 0                        | ''                                    | shared_file S { size = 0; }
            needs 3 for its pointers           | split_file F { fixed = 1; }           | ''
            """)
    void tooFewNonRotatingRegistersAreReportedInTheKernel(String cause, String file, String rest) {
        Diagnostic error = Workspace.error(design(SCALE.formatted("x[i] + c"), 2, file, rest, ""));
        assertTrue(
                error.message().startsWith("too few non-rotating registers")
                        && error.message().contains(cause),
                error::toString);
        assertEquals(1, error.location().line());
    }
}
