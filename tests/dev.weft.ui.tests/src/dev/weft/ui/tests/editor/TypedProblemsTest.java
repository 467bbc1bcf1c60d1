package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.ui.tests.EditorTestBase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorActionDefinitionIds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypedProblemsTest extends EditorTestBase {
    private static final String SOURCE = """
            kernel twice(in x: i32[4], out y: i32[4]) {
              for i in 0..<4 { y[i] = x[i] + x[i]; }
            }
            design Main { run twice on Mesh; }
            """;

    @Test
    void aFaultIsMarkedOnceFromItsTypingToItsCure() throws Exception {
        edit("main.weft", SOURCE);
        replace("+ x", "+ missing");
        eventually(List.of("missing"), () -> errors());
        save();
        // The marker and the typed problem are both there, and one of them is hidden.
        eventually(2, () -> mentions("missing"));
        eventually(List.of("missing"), () -> errors());
        replace("missing", "mishing");
        eventually(1, () -> mentions("mishing"));
        assertEquals(List.of("mishing"), errors());
        replace("mishing", "x");
        eventually(List.of(), () -> errors());
    }

    @Test
    void aFailedExpectationIsMarkedOnlyInTheTextThatRan() throws Exception {
        edit("main.weft", SOURCE.replace("Mesh;", "Mesh; expect cycles < 0;"));
        eventually(1, () -> errors().size());
        replace("run", "\nrun");
        eventually(0, () -> errors().size());
        save();
        eventually(1, () -> errors().size());
    }

    @Test
    void theUnsavedTextOfAnImportCounts() throws Exception {
        edit("common.weft", "const size = 4;\n");
        ITextEditor common = editor();
        IDocument imported = document();
        edit("main.weft", "import \"common.weft\";\n" + SOURCE.replace("+ x[i]", "+ size"));
        imported.set("const other = 4;\n");
        eventually(List.of("size"), () -> errors());
        workbenchPage().closeEditor(common, false);
        eventually(List.of(), () -> errors());
    }

    @Test
    void aFileOutsideTheWorkspaceIsCheckedToo(@TempDir Path folder) throws Exception {
        editOutside(Files.writeString(folder.resolve("outside.weft"), SOURCE.replace("+ x", "+ missing")));
        eventually(List.of("missing"), () -> errors());
    }

    @Test
    void aFileCanBeTypedFromNothing() throws Exception {
        edit("main.weft", "");
        workbenchPage().showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE);
        for (int end = 1; end <= SOURCE.length(); end++) {
            document().replace(end - 1, 0, SOURCE.substring(end - 1, end));
            viewer().setSelectedRange(end, 0);
            command(ITextEditorActionDefinitionIds.SHOW_INFORMATION);
        }
        replace("+ x", "+ missing");
        eventually(List.of("missing"), () -> errors());
    }

    private static int mentions(String word) {
        List<String> messages = new ArrayList<>();
        viewer().getAnnotationModel().getAnnotationIterator().forEachRemaining(each -> messages.add(each.getText()));
        messages.removeIf(message -> message == null || !message.contains("`" + word + "`"));
        return messages.size();
    }
}
