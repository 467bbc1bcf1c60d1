package dev.weft.family.array.cost;

import static dev.weft.Workspace.assertError;
import static dev.weft.family.array.cost.Priced.ONE_MUL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CostSettingsTest {
    private static String figures(DesignResult result) {
        return Stream.of("area_um2", "iteration_energy_pj", "power_mw")
                .filter(result.metrics()::containsKey)
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            costs = [];                             | ''                  | ''
            costs = Areas;                          | area_um2            | ''
            costs = Energies;                       | iteration_energy_pj | ''
            costs = Energies; clock = 1 GHz;        | ''                  | no energy until every PE has the area
            costs = Areas; idle_energy = 1 pJ;      | area_um2            | no energy until every PE has `memory_bit
            pe P { ops = [mul, add]; }              | iteration_energy_pj | no area until every PE has a unit for `add`
            units = [u = [ops = [mul], area = 1 um2]]; | area_um2         | the `energy` of `u`
            """)
    void aFigureWithoutAllItsCostsIsAbsent(String members, String figures, String warning) {
        Outcome outcome = Workspace.run(Priced.source(1, members, ONE_MUL, ""));
        DesignResult result = outcome.results().get(0);
        List<Diagnostic> said = outcome.diagnostics();

        assertEquals(figures, figures(result));
        assertEquals(!figures.isEmpty(), result.notes().stream().anyMatch(note -> note.contains("calibrated")));
        assertFalse(outcome.hasErrors());
        assertEquals(warning.isEmpty() ? 0 : 1, said.size(), said::toString);
        assertTrue(warning.isEmpty() || said.get(0).message().contains(warning), said::toString);
    }

    @Test
    void anAbsentFigureCannotBeExpected() {
        assertError("`area_um2` has no value", Priced.source(1, "costs = [];", ONE_MUL, "^expect area_um2 < 1 mm2;"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            control_area = ^2 pJ;                        | expected an area
            idle_energy = ^2;                            | expected an energy
            leakage = ^2 mW;                             | expected a power for an area
            idle_energy = ^-1 pJ;                        | cannot be negative
            idle_energy = ^1e30 J;                       | is too large
            costs = ^Cells4nm;                           | Cells40nm
            costs = [Areas, ^control_aera = 1 um2];      | `control_area`
            costs = [Areas, ^control_area = 1 pJ];       | expected an area
            units = ^[3];                                | expected a unit
            units = [^mul = 3 um2];                      | expected a pair
            units = [port = [^energy = 1 um2]];          | expected an energy
            units = [port = [^size = 1 um2]];            | does not take `size`
            units = [^multipler = [area = 1 um2]];       | needs `ops`; did you mean `multiplier`
            units = [^port = [width = 32]];              | both `width` and `exponent`
            units = [port = [width = 8, ^exponent = 9]]; | a number from 0 to 4
            units = [u = [ops = [^mull]]];               | `mul`
            pe P { ^host_energy = 1 pJ; }                | has no setting
            """)
    void aBadCostIsRefusedWhereItStands(String members, String message) {
        assertError(message, Priced.source(1, members, ONE_MUL, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mesh", "CrossbarMesh", "Torus", "TwoHopMesh", "CgraMapperMesh", "HyCube", "StdNoc"})
    void theLibraryIsPricedAndSaysWhatItGuesses(String architecture) {
        DesignResult result = Workspace.verified(
                "kernel k is graph { a: load; b: \"mac\"; a -> b; } design Main { run k on " + architecture + "; }");

        assertEquals("area_um2 iteration_energy_pj", figures(result));
        assertTrue(result.notes().contains("the unit for `any` stands in for `mac`"), result.notes()::toString);
        assertTrue(result.notes()
                .contains("area and energy are calibrated: costs from Aladdin's 40 nm tables and Weft's estimates"));
    }

    @Test
    void theManualsArchitectureSaysThatItChangesTheSource() throws IOException {
        String architectures =
                Files.readString(Workspace.ROOT.resolve("docs/costs.md")).split("```")[1];
        DesignResult result =
                Workspace.verified(architectures + "kernel k " + ONE_MUL + " design Main { run k on Lean; }");

        assertEquals("area_um2 iteration_energy_pj power_mw", figures(result));
        assertTrue(result.notes().stream().anyMatch(note -> note.endsWith("with the architecture's changes")));
    }
}
