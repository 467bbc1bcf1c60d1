package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.model.source.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuickFixTest {
    private static final String DIVIDE =
            "kernel k(inout y: i32[2]) { for i in 0..1 { y[i] /= 3; } }\ndesign D { run k on A; }\n";

    private static List<Fix> fixes(Editors editors) {
        Problem problem = editors.problems().get(0);
        return editors.services().fixes(Editors.MAIN, editors.text(), problem.span(), problem.message());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            kernel k(out total: i8) { totl = 1; }                     | totl      | total
            architecture A extends Mesh { contxts = 2; }              | contxts   | contexts
            architecture A extends Mesh { routing = crosbar; }        | crosbar   | crossbar
            architecture A extends Mesh { clock = 2 Mhz; }            | Mhz       | MHz
            architecture A extends Mesh(rws = 2) { }                  | rws       | rows
            architecture A(size = 2) extends Mesh(rows = sise) { }    | sise      | size
            architecture A(size = 2) extends Mesh(1, sise) { }        | sise      | size
            kernel k(out y: i8) { y = y\\n  y = 2; }                  | = y\\n    | = y;\\n
            kernel k(out y: i8) { y = 1 // c\\n  y = 2; }             | 1 //      | 1; //
            kernel k(out y: i8) { y = (1) }                           | (1)       | (1);
            """)
    void mendsASlip(String source, String wrong, String right) {
        Editors editors = new Editors().main(source.translateEscapes());

        editors.apply(fixes(editors).get(0).edits());

        assertEquals(source.replace(wrong, right).translateEscapes(), editors.text());
        assertEquals(List.of(), editors.problems());
    }

    @Test
    void addsAMissingOperationWhereTheArchitectureIsDeclared() {
        String architecture =
                "architecture A is array { pe P { ops = [add]; } pe M { ops = [load, store%s]; } grid 1, 1 of M; }";
        Editors editors =
                new Editors().main("import \"other.weft\";\n" + DIVIDE).other(architecture.formatted(""));

        List<Fix> fixes = fixes(editors);
        editors.apply(fixes.get(1).edits());

        assertEquals(
                List.of("Add `div` to the `ops` of `P`", "Add `div` to the `ops` of `M`"),
                fixes.stream().map(Fix::label).toList());
        assertEquals(architecture.formatted(", div"), editors.text(Editors.OTHER));
        assertEquals(List.of(), editors.problems());
    }

    @Test
    void oneFixAddsAllOfFloatingPoint() {
        Editors editors = new Editors()
                .main(DIVIDE.replace("= 3", "= 3.0f")
                        + "architecture A is array { pe P { ops = [load, store]; } grid 1, 1 of P; }");

        assertEquals(List.of(), editors.apply(fixes(editors).get(0).edits()).problems());
    }

    @Test
    void aPartWithoutOpsKeepsItsDefault() {
        Editors editors = new Editors().main(DIVIDE + "architecture A is array { pe P; grid 1, 1 of P; }");

        assertTrue(editors.apply(fixes(editors).get(0).edits()).text().contains("pe P { ops = [integer, load]; }"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            place y.mull1 at 0, 1; | 0 | Change to `y.mul1` | mapping { place y.mul1 at 0, 1; /* c */ }
            place y.mull1 at 0, 1; | 1 | Remove the pin     | mapping { /* c */ }
            place "gone" at 0, 1;  | 0 | Remove the pin     | mapping { /* c */ }
            """)
    void mendsAPinWhoseOperationIsGone(String pin, int choice, String label, String mended) {
        String design = """
                kernel k(in x: i32[4], out y: i32[4]) { for i in 0..<4 { y[i] = x[i] * 3; } }
                design D { run k on Mesh; %s }
                """;
        Editors editors = new Editors().main(design.formatted("mapping { " + pin + " /* c */ }"));
        assertEquals(Diagnostic.Severity.WARNING, editors.problems().get(0).severity());

        Fix fix = fixes(editors).get(choice);

        assertEquals(label, fix.label());
        assertEquals(design.formatted(mended), editors.apply(fix.edits()).text());
        assertEquals(List.of(), editors.problems());
    }
}
