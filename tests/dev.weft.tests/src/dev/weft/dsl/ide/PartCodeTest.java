package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The editing services in the code of a part. */
class PartCodeTest {
    private static final String SOURCE = """
            architecture A extends Noc { execution_engine E; }
            kernel k(in x: i32, out y: i32) { y = x; }
            design D {
              run k on A;
              program P {
                in x: i32;
                out y: i32;
                module Base { template = true; in taken: i32; out given: i32; sensitive = [taken]; }
                for i in 0..1 {
                  module Stage[i] extends Base {
                    template = false;
                    var total: i32;
                    body { total += taken; given = total; add_prefetch(Stage[0].taken); write(given); }
                  }
                }
                module Last extends Base { in taken: i32; body { create(Last); add_prefetch(Last.taken, self()); } }
                connect x -> Stage[0].taken;
                connect Stage[0].given -> y;
              }
            }
            """;

    private static Editors at(String marked) {
        return new Editors().main(SOURCE.replace(marked.replace("‸", ""), marked));
    }

    private static String hover(String marked) {
        Editors editors = at(marked);
        Hover hover = editors.services()
                .hover(Editors.MAIN, editors.text(), editors.caret())
                .orElseThrow();
        return hover.code() + " " + String.join(" ", hover.paragraphs());
    }

    private static List<String> proposals(String marked) {
        Editors editors = at(marked);
        return editors.services().complete(Editors.MAIN, editors.text(), editors.caret()).stream()
                .map(Proposal::label)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"taken", "given", "total", "Stage", "Last", "Base"})
    void aNameIsRenamedInCodeListsConnectionsAndExtensions(String name) throws RenameException {
        Editors editors = new Editors()
                .main(new StringBuilder(SOURCE)
                        .insert(SOURCE.lastIndexOf(name), '‸')
                        .toString());

        editors.apply(
                editors.services().rename(Editors.MAIN, editors.text(), editors.caret(), "other", editors.files()));

        assertEquals(SOURCE.replace(name, "other"), editors.text());
        assertEquals(List.of(), editors.problems());
    }

    @Test
    void portsAndSuppliedCallsAreExplained() {
        assertTrue(hover("total += ‸taken").contains("in taken: i32"));
        assertTrue(hover("‸write(given)").contains("Sends the value of an output"));
    }

    @Test
    void portsStateAndSuppliedCallsAreProposed() {
        assertTrue(
                proposals("total; ‸add_prefetch").containsAll(List.of("taken", "given", "total", "write", "create")));
        assertEquals(List.of("taken"), proposals("(Last.‸taken"));
        assertFalse(proposals("{ ‸y = x").contains("write"));
    }
}
