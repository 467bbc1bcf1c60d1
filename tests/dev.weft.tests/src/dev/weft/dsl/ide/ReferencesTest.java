package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ReferencesTest {
    private static String references(Editors editors) {
        return editors.services().references(Editors.MAIN, editors.text(), editors.caret(), editors.files()).stream()
                .map(editors::describe)
                .collect(Collectors.joining(" "));
    }

    @Test
    void usesAreFoundInTheFilesThatImportThisOne() {
        Editors editors = new Editors()
                .main("kernel k(‸n = 1, out y: i8[n]) {\n  if true { var n = 2; y[0] = n; }\n}")
                .other("import \"main.weft\";\ndesign D(n = 3) { run k(n = n) on Mesh; }");

        assertEquals("main:1:10 main:1:27 other:2:25", references(editors));
    }

    @Test
    void aNamesakeInAnUnrelatedFileIsNoUse() {
        assertEquals(
                "main:1:7 main:1:24",
                references(new Editors().main("const a = 1; const b = ‸a;").other("const a = 2; const c = a;")));
    }

    @Test
    void aFamilysWordIsNoUseOfAKernelWithItsName() {
        Editors editors = new Editors()
                .main("kernel ‸mul() {}\narchitecture A is array { pe P { ops = [mul]; } }\n"
                        + "design D { run mul on A; }");

        assertEquals("main:1:8 main:3:16", references(editors));
    }
}
