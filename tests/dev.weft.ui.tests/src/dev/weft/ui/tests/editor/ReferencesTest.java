package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.tests.EditorTestBase;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.search.ui.ISearchResultViewPart;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.search.ui.text.AbstractTextSearchViewPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.junit.jupiter.api.Test;

class ReferencesTest extends EditorTestBase {
    @Test
    void listsTheUsesInAllFilesAndOpensThem() throws Exception {
        create("main.weft", "import \"common.weft\";\n// size\nconst twice = 2 * size;\n");
        create("unrelated.weft", "const size = 9;\n");
        edit("common.weft", "const ‸size = 4;\n");
        command("org.eclipse.ui.genericeditor.findReferences");
        eventually(
                List.of("common.weft  test", "1: const size = 4;", "main.weft  test", "3: const twice = 2 * size;"),
                () -> rows());

        Tree tree = tree();
        Event event = new Event();
        event.item = tree.getItem(1).getItem(0);
        tree.setSelection((TreeItem) event.item);
        tree.notifyListeners(SWT.DefaultSelection, event);
        eventually("main.weft", () -> editor().getTitle());
        assertTrue(textWithCaret().endsWith("2 * ‸size;\n"), textWithCaret());
    }

    private static Tree tree() {
        ISearchResultViewPart view = NewSearchUI.getSearchResultView();
        return view != null && view.getActivePage() instanceof AbstractTextSearchViewPage page
                ? within(page.getControl(), Tree.class).findFirst().orElse(null)
                : null;
    }

    private static List<String> rows() {
        return Stream.ofNullable(tree())
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .flatMap(file -> Stream.concat(Stream.of(file), Arrays.stream(file.getItems())))
                .map(TreeItem::getText)
                .toList();
    }
}
