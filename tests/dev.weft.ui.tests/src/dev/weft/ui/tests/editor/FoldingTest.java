package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.ui.tests.EditorTestBase;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.junit.jupiter.api.Test;

class FoldingTest extends EditorTestBase {
    @Test
    void foldsCommentsAndBranchesAndKeepsThemFoldedThroughAnEdit() throws Exception {
        edit("main.weft", """
                // One,
                // two.
                kernel k(in x: i32, out y: i32) {
                  if x > 0 {
                    y = 1;
                  } else {
                    y = 2;
                  }
                }
                """);
        eventually(4, () -> folds().size());
        ProjectionAnnotationModel model = viewer().getProjectionAnnotationModel();
        List.of(0, 2, 3).forEach(index -> model.collapse(folds().get(index)));
        String folded = "// One,\nkernel k(in x: i32, out y: i32) {\n  if x > 0 {\n  } else {\n}\n";
        assertEquals(folded, viewer().getTextWidget().getText());

        String added = "design Main {\n  run k on Mesh;\n}\n";
        document().replace(document().getLength(), 0, added);
        eventually(5, () -> folds().size());
        assertEquals(folded + added, viewer().getTextWidget().getText());
    }

    @Test
    void aDesignThatAFoldBringsIntoViewHasItsRunLink() throws Exception {
        edit(
                "main.weft",
                "kernel k(in x: i32, out y: i32) {\n" + "  y = x;\n".repeat(200)
                        + "}\ndesign Main { run k on Mesh; }\n");
        eventually(1, () -> folds().size());
        // Until the editor has come to rest, it measures its view anyway.
        Instant rested = Instant.now().plusSeconds(1);
        eventually(true, () -> Instant.now().isAfter(rested));

        viewer().doOperation(ProjectionViewer.COLLAPSE_ALL);

        // The room above the design's line is made when its minings are drawn.
        eventually(true, () -> viewer().getTextWidget().getLineVerticalIndent(1) > 0);
    }

    private static List<Annotation> folds() {
        ProjectionAnnotationModel model = viewer().getProjectionAnnotationModel();
        List<Annotation> folds = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(folds::add);
        folds.sort(Comparator.comparingInt(fold -> model.getPosition(fold).offset));
        return folds;
    }
}
