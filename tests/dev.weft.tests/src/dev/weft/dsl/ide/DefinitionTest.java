package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitionTest {
    private static final String OTHER = """
            architecture Base(rows = 1) is array { pe Alu; grid rows, 1 of Alu; }
            kernel sum(in x: i8[2], out sum: i32) { for i in 0..1 { var t = x[i]; sum += t * 2; } }
            """;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            design D { run ‸sum on Base; }                            | other:2:8
            design D { run sum on Base(ro‸ws = 2); }                  | other:1:19
            design D { run sum on Base; data x‸ = 0..1; }             | other:2:15
            design D { run sum on Base; expect ‸sum > 0; }            | other:2:29
            design D { run sum on Base; mapping { place ‸t.load1 at 0, 0; } } | other:2:61
            architecture A extends Base { at 0, 0 use ‸Alu; }         | other:1:43
            design D(n = 1) { } study S of D { vary ‸n in 1..2; }     | main:2:10
            kernel k(n = 1) { if true { var n = 2; var m = ‸n; } }    | main:2:33
            kernel k(n = 1) { if true { var n = ‸n; } }               | main:2:10
            kernel k(n = 1) { oops oops; var m = ‸n;                  | main:2:10
            architecture A is array { routing = ‸crossbar; }          | ''
            """)
    void leadsToTheDeclaration(String marked, String expected) {
        Editors editors = new Editors().other(OTHER).main("import \"other.weft\";\n" + marked);

        assertEquals(
                expected,
                editors.services()
                        .definition(Editors.MAIN, editors.text(), editors.caret())
                        .map(editors::describe)
                        .orElse(""));
    }

    @Test
    void aLibraryArchitectureOpensInACopy() throws IOException {
        Editors editors = new Editors().main("architecture A extends ‸Torus {}");

        FileSpan place = editors.services()
                .definition(Editors.MAIN, editors.text(), editors.caret())
                .orElseThrow();

        assertTrue(
                Files.readString(place.file()).substring(0, place.span().end()).endsWith("architecture Torus"));
    }

    @Test
    void aPathLeadsToItsFile(@TempDir Path folder) throws IOException {
        Path data = Files.createFile(folder.resolve("x.csv"));

        assertEquals(
                data,
                new Editors()
                        .services()
                        .definition(folder.resolve("a.weft"), "design D { data x = \"x.csv\"; }", 22)
                        .orElseThrow()
                        .file());
    }
}
