package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.tests.EditorTestBase;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.views.contentoutline.ContentOutline;
import org.junit.jupiter.api.Test;

class OutlineTest extends EditorTestBase {
    @Test
    void followsTheTextAndTheCaretAndMovesTheCaret() throws Exception {
        edit("main.weft", "architecture Small is array {\n  pe Compute { registers = 4; }\n}\nconst size = 4;\n");
        ContentOutline view =
                (ContentOutline) workbenchPage().showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE);
        eventually(true, () -> view.getCurrentPage().getControl() instanceof Tree);
        Tree tree = (Tree) view.getCurrentPage().getControl();
        eventually(List.of("Small", "size"), () -> names(tree.getItems()));
        assertNotNull(tree.getItem(0).getImage());

        moveTo("Compute");
        eventually(List.of("Compute"), () -> names(tree.getSelection()));

        replace("const size", "const first = 1;\nconst side");
        eventually(List.of("Small", "first", "side"), () -> names(tree.getItems()));
        assertTrue(tree.getItem(0).getExpanded());

        Event event = new Event();
        event.item = tree.getItem(2);
        tree.setSelection(tree.getItem(2));
        tree.notifyListeners(SWT.Selection, event);
        assertEquals("side", selected());
    }

    private static List<String> names(TreeItem[] items) {
        return Arrays.stream(items).map(item -> item.getText().split(" ")[0]).toList();
    }
}
