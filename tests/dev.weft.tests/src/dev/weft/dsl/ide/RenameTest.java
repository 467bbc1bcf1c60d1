package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest {
    private static Editors rename(Editors editors, String name) throws RenameException {
        return editors.apply(
                editors.services().rename(Editors.MAIN, editors.text(), editors.caret(), name, editors.files()));
    }

    @Test
    void dataIsRenamedInEveryFileWithItsPinsAndNotInComments() throws RenameException {
        String kernel = "// y is the output\nkernel k(inout NAME: i8[2]) { for i in 0..1 { NAME[i] += 1; } }";
        String design = "import \"other.weft\";\ndesign D { run k on Mesh; data NAME = 0..1;"
                + " expect NAME[0] == 1; mapping { place NAME.add1 at 0, 0; } }";
        Editors editors = new Editors()
                .other(kernel.replace("NAME", "y"))
                .main(design.replaceFirst("NAME", "‸y").replace("NAME", "y"));

        rename(editors, "level");

        assertEquals(kernel.replace("NAME", "level"), editors.text(Editors.OTHER));
        assertEquals(design.replace("NAME", "level"), editors.text());
        assertEquals(List.of(), editors.problems());
    }

    @Test
    void aNodeIsRenamedInItsEdgesAndPins() throws RenameException {
        String source = "kernel g is graph { N: add; b: mul; N -> N, b distance 1; }"
                + " kernel h is graph { \"1\": add; } design D { run g on Mesh; mapping { place N at 0, 0; } }";
        Editors editors = new Editors().main(source.replace("-> N", "-> \"‸1\"").replace("N", "\"1\""));

        assertEquals(source.replace("N", "h"), rename(editors, "h").text());
    }

    @Test
    void aParameterIsRenamedInItsStudies() throws RenameException {
        String source = "design D(N = 1) {} study S of D(N = 2) { vary N in 1..2; if true { require N > 1; }"
                + " minimize cycles * N; estimates = [N]; }";
        Editors editors = new Editors().main(source.replaceFirst("N", "‸n").replace("N", "n"));
        assertEquals(source.replace("N", "size"), rename(editors, "size").text());
    }

    @Test
    void aPartIsRenamedWhereItIsAddedTo() throws RenameException {
        String source = "architecture A is array { pe ‸P; grid 1, 1 of P; }"
                + " architecture B extends A { pe P { width = 1; } at 0, 0 use P; }";

        assertEquals(
                source.replace("‸", "").replace("P", "Q"),
                rename(new Editors().main(source), "Q").text());
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource(delimiter = '|', textBlock = """
            kernel g is graph { ‸a: add; b: add; }                    | b        | already in use
            const ‸a = 1;                                             | for      | reserved
            const ‸a = 1;                                             | 2x       | not a valid name
            const ‸a = 1; const b = 2;                                | b        | already in use
            kernel k(‸a = 1) { if true { var b = 2; var c = a; } }    | b        | already in use
            architecture A(‸r = 1) is array { routing = crossbar; }   | crossbar | already in use
            architecture A extends ‸Mesh {}                           | Net      | library
            architecture A is array { ‸routing = crossbar; }          | style    | declared name
            design D(‸n = 1) {} study S of D { minimize cycles; }     | cycles   | already in use
            design D(‸n = 1) {} study S of D { require ii < 3; }      | ii       | already in use
            design D(‸n = 1) {} study S of D { vary mapper in [exact]; } | mapper | already in use
            kernel k(out ‸y: i8) {} design D { run k on Mesh; } study S of D { minimize ii; } | ii | already in use
            kernel k(out ‸y: i8) {} design D { run k on Mesh; expect ii < 2; } | ii | already in use
            const ‸a = 1; const b = a +;                              | c        | syntax error
            """)
    void isRefusedWithItsReason(String source, String name, String reason) {
        RenameException refusal = assertThrows(RenameException.class, () -> rename(new Editors().main(source), name));

        assertTrue(refusal.getMessage().contains(reason), refusal::getMessage);
    }
}
