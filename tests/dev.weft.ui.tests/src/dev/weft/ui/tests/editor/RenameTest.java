package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.tests.EditorTestBase;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.junit.jupiter.api.Test;

class RenameTest extends EditorTestBase {
    private static final String USER = "import \"common.weft\";\nconst twice = 2 * size; // size\n";

    @Test
    void changesOpenAndClosedFilesAndCanBeUndone() throws Throwable {
        IFile closed = create("main.weft", USER);
        edit("common.weft", "const ‸size = 4;\n");
        replace("4", "5");
        rename("side", "no refusal");
        assertEquals("const side = 5;\n", document().get());
        assertEquals(USER.replace("* size", "* side"), closed.readString());

        // The platform asks first, since the undo reaches beyond this editor.
        withDialogs(() -> command(IWorkbenchCommandConstants.EDIT_UNDO), EditorTestBase::confirm);
        assertEquals("const size = 5;\n", document().get());
        assertEquals(USER, closed.readString());
    }

    @Test
    void saysWhyANameIsRefused() throws Throwable {
        edit("main.weft", "const ‸size = 4;\nconst side = size;\n");
        assertTrue(rename("side", "already in use"));
        assertEquals("const size = 4;\nconst side = size;\n", document().get());
    }

    @Test
    void saysWhyALibrarysNameCannotChange() throws Throwable {
        edit("main.weft", "architecture Mine extends Me‸sh {}\n");
        assertTrue(rename("Grid", "declared in a library"));
    }

    /** Tells whether a dialog showed the refusal. */
    private static boolean rename(String name, String refusal) throws Throwable {
        AtomicBoolean refused = new AtomicBoolean();
        withDialogs(() -> command("dev.weft.ui.editor.rename"), dialog -> {
            if (shownTexts().anyMatch(text -> text.contains(refusal))) {
                refused.set(true);
                dialog.close();
            }
            inPopups(Text.class).stream()
                    .filter(field -> !field.getText().equals(name))
                    .forEach(field -> {
                        field.setText(name);
                        confirm(dialog);
                    });
        });
        return refused.get();
    }

    private static Stream<String> shownTexts() {
        return Stream.concat(
                inPopups(Label.class).stream().map(Label::getText),
                inPopups(CLabel.class).stream().map(CLabel::getText).filter(Objects::nonNull));
    }
}
