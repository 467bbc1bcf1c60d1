package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemsTest {
    private static List<String> problems(Editors editors) {
        return editors.problems().stream()
                .map(problem -> problem.span().of(editors.text()) + ": " + problem.message())
                .toList();
    }

    @Test
    void unsavedTextIsChecked() {
        assertEquals(
                List.of("z: unknown name `z`"),
                problems(new Editors().main("kernel k(out y: i32) {\r\n  y = z;\r\n}")));
        assertEquals(List.of(), problems(new Editors().main("kernel k(out y: i32) { y = 1; }")));
    }

    @Test
    void aFaultInAnImportShowsOnTheImport() {
        Editors editors = new Editors().main("import \"other.weft\";").other("\nconst a = 1; const a = 2;");

        assertEquals(List.of("\"other.weft\": other.weft:2: `a` is already declared on line 2"), problems(editors));
    }

    @Test
    void anErrorAtTheEndOfTheFileCanBeSeen() {
        assertTrue(new Editors().main("const a =").problems().get(0).span().length() > 0);
    }
}
