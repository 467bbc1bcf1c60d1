package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OutlineTest {
    private static String describe(List<OutlineItem> items) {
        return items.stream()
                .map(item -> (item.name() + " " + item.detail()).strip()
                        + (item.children().isEmpty() ? "" : " (" + describe(item.children()) + ")"))
                .collect(Collectors.joining(", "));
    }

    private static String outline(String text) {
        return describe(new Editors().services().outline(Editors.MAIN, text));
    }

    @Test
    void listsDeclarationsWithTheirMembers() {
        assertEquals("A is array (n = 2, P pe (ops = [any])), k (x in i8[4]), D k on A, S of D", outline("""
                architecture A(n = 2) is array { if n > 1 { pe P { ops = [any]; } } }
                kernel k(in x: i8[4]) { var hidden = 1; }
                design D { run k on A; }
                study S of D { }"""));
    }

    @Test
    void listsTheKnobsAndSettingsOfAStudy() {
        assertEquals(
                "S of D (n in 1..4, budget = 3)",
                outline("study S of D { vary n in 1..4; require n > 1; budget = 3; }"));
    }

    @Test
    void listsTheNodesOfAGraph() {
        assertEquals("g (a load, 2 mac)", outline("kernel g is graph { a: load; a -> \"2\"; \"2\": \"mac\"; }"));
    }

    @Test
    void keepsAllThatIsSoundInAHalfTypedFile() {
        assertEquals("a, c = 1, d, e = 2", outline("""
                kernel a() {
                  for i in 0..1 { // not closed
                kernel b(in x: {
                }
                const c = 1;
                kern
                kernel d() { x = ; y
                }
                }
                const e = 2;"""));
    }
}
