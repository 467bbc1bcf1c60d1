package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The editor's services in the stages of a pipeline. */
class StageEditingTest {
    private static final String SOURCE = """
            architecture A is pipeline {
              var shared: i32[4];
              clock core { frequency = 1 MHz; }
              memory outer { holds = [shared]; }
              stage worker {
                var bins: i32[4];
                memory inner { holds = [bins]; }
                on = core;
                firings = 1;
                fire { bins[lane()] = shared[0]; }
              }
              counter uses { counts = [reads]; of = [worker]; }
            }
            """;

    private static Editors at(String marked) {
        return new Editors().main(SOURCE.replace(marked.replace("‸", ""), marked));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            = ‸shared[0] | shared | main:2:7 | shared: i32[4]
            [‸shared]    | shared | main:2:7 | shared: i32[4]
            { ‸bins[     | bins   | main:6:9 | bins: i32[4]
            [‸bins]      | bins   | main:6:9 | bins: i32[4]
            on = ‸core   | core   | main:3:9 | clock core
            [‸worker]    | worker | main:5:9 | stage worker
            """)
    void aNameIsProposedFoundAndExplained(String marked, String name, String place, String explanation) {
        Editors editors = at(marked);
        EditingServices services = editors.services();

        List<String> proposals = services.complete(Editors.MAIN, editors.text(), editors.caret()).stream()
                .map(Proposal::label)
                .toList();
        String hover = services.hover(Editors.MAIN, editors.text(), editors.caret())
                .map(Hover::code)
                .orElse("");

        assertTrue(proposals.contains(name), proposals::toString);
        assertEquals(
                place,
                services.definition(Editors.MAIN, editors.text(), editors.caret())
                        .map(editors::describe)
                        .orElse(""));
        assertTrue(hover.contains(explanation), hover);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared", "bins", "core", "worker"})
    void aNameIsRenamedInCodeAndSettings(String name) throws RenameException {
        Editors editors = new Editors()
                .main(new StringBuilder(SOURCE)
                        .insert(SOURCE.indexOf(name), '‸')
                        .toString());

        editors.apply(
                editors.services().rename(Editors.MAIN, editors.text(), editors.caret(), "other", editors.files()));

        assertEquals(SOURCE.replace(name, "other"), editors.text());
        assertEquals(List.of(), editors.problems());
    }
}
