package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.tests.EditorTestBase;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.commands.operations.OperationHistoryFactory;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class RenameTest extends EditorTestBase {
    private static final String USER = "import \"common.weft\";\nconst twice = 2 * size; // size\n";

    @Test
    void changesOpenAndClosedFilesAndCanBeUndone() throws Exception {
        IFile closed = create("main.weft", USER);
        edit("common.weft", "const ‸size = 4;\n");
        replace("4", "5");
        rename("side", "no refusal");
        assertEquals("const side = 5;\n", document().get());
        assertEquals(USER.replace("* size", "* side"), closed.readString());

        IUndoContext context = ResourcesPlugin.getWorkspace().getAdapter(IUndoContext.class);
        assertTrue(OperationHistoryFactory.getOperationHistory()
                .undo(context, null, null)
                .isOK());
        assertEquals("const size = 5;\n", document().get());
        assertEquals(USER, closed.readString());
    }

    @Test
    void saysWhyANameIsRefused() throws Exception {
        edit("main.weft", "const ‸size = 4;\nconst side = size;\n");
        assertTrue(rename("side", "already in use"));
        assertEquals("const size = 4;\nconst side = size;\n", document().get());
    }

    @Test
    void saysWhyALibrarysNameCannotChange() throws Exception {
        edit("main.weft", "architecture Mine extends Me‸sh {}\n");
        assertTrue(rename("Grid", "declared in a library"));
    }

    /** Works the modal dialogs from a timer, and tells whether one of them showed the refusal. */
    private static boolean rename(String name, String refusal) throws Exception {
        AtomicBoolean refused = new AtomicBoolean();
        Display display = Display.getCurrent();
        Instant deadline = Instant.now().plusSeconds(60);
        Runnable user = new Runnable() {
            private boolean confirmed;

            @Override
            public void run() {
                display.timerExec(50, this);
                if (shownTexts().anyMatch(text -> text.contains(refusal))) {
                    refused.set(true);
                }
                List<Shell> dialogs = inPopups(Shell.class);
                if (refused.get() || Instant.now().isAfter(deadline)) {
                    dialogs.stream().reduce((outer, inner) -> inner).ifPresent(Shell::close);
                } else if (!confirmed && !inPopups(Text.class).isEmpty()) {
                    confirmed = true;
                    Text field = inPopups(Text.class).get(0);
                    field.setText(name);
                    field.getShell().getDefaultButton().notifyListeners(SWT.Selection, new Event());
                }
            }
        };
        display.timerExec(50, user);
        try {
            command("dev.weft.ui.editor.rename");
        } finally {
            display.timerExec(-1, user);
        }
        return refused.get();
    }

    private static Stream<String> shownTexts() {
        return Stream.concat(
                inPopups(Label.class).stream().map(Label::getText),
                inPopups(CLabel.class).stream().map(CLabel::getText).filter(Objects::nonNull));
    }
}
