package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class OwnMetricEditingTest {
    private static final String SOURCE = """
            kernel score(in y: i32, out energy: i32) { energy = y; }
            kernel k(out y: i32) { y = 1; }

            design Main(n = 1) {
              require n > 0 "positive";
              run k on Mesh;
              // What is left.
              metric score = score.energy * 2 when n > 0;
              expect score > 0;
              published score = 2 "a guess";
            }

            study S of Main { vary n in 1..2; minimize score; }
            """;

    private static Editors at(String marked) {
        return new Editors().main(SOURCE.replace(marked.replace("‸", ""), marked));
    }

    private static List<String> proposals(String marked) {
        Editors editors = at(marked);
        return editors.services().complete(Editors.MAIN, editors.text(), editors.caret()).stream()
                .map(Proposal::label)
                .toList();
    }

    @Test
    void itIsWellFormedAndFormatted() {
        Editors editors = at("‸study");
        assertEquals(List.of(), editors.problems());
        String messy = SOURCE.replace("score = score.energy * 2 when", "score=score . energy*2   when")
                .replace("0 \"pos", "0\"pos");
        editors.main(messy).apply(editors.services().format(Editors.MAIN, messy).orElseThrow());
        assertEquals(SOURCE, editors.text());
    }

    @Test
    void hoverGivesTheCommentAbove() {
        Editors editors = at("minimize sc‸ore");
        Hover hover = editors.services()
                .hover(Editors.MAIN, editors.text(), editors.caret())
                .orElseThrow();
        assertEquals(List.of("What is left."), hover.paragraphs());
    }

    @Test
    void completionKnowsMetricsAndOutputs() {
        assertTrue(proposals("expect sc‸ore").contains("score"));
        assertTrue(proposals("minimize sc‸ore").contains("score"));
        assertEquals(List.of("energy"), proposals("score.‸energy"));
    }

    @Test
    void renamingTellsAMetricFromAKernelOfItsName() throws RenameException {
        Editors metric = at("expect sc‸ore");
        metric.apply(metric.services().rename(Editors.MAIN, metric.text(), metric.caret(), "rest", metric.files()));
        assertEquals(SOURCE.replaceAll("(metric|expect|published|minimize) score", "$1 rest"), metric.text());
        Editors output = at("score.ener‸gy");
        output.apply(output.services().rename(Editors.MAIN, output.text(), output.caret(), "e", output.files()));
        assertEquals(SOURCE.replace("energy", "e"), output.text());
    }

    @Test
    void theOutlineAndTheColoursShowIt() {
        OutlineItem design =
                new Editors().services().outline(Editors.MAIN, SOURCE).get(2);
        assertEquals(Category.METRIC, design.children().get(1).category());
        List<Highlight.Style> styles = Highlight.of(SOURCE).stream()
                .filter(each -> each.span().start() >= SOURCE.indexOf("metric"))
                .map(Highlight::style)
                .toList();
        assertEquals(List.of(Highlight.Style.KEYWORD, Highlight.Style.DECLARATION), styles.subList(0, 2));
    }
}
