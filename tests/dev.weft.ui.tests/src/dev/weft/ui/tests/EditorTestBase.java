package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.AssertionFailedError;

/** Works the active editor as a user does: through its commands, its keys and its popups. */
public abstract class EditorTestBase extends WorkbenchTestBase {
    /** Marks the caret's place in a text. */
    protected static final String CARET = "‸";

    private static final String CONFIRMED = "confirmed";

    protected static IWorkbenchPage workbenchPage() {
        return page();
    }

    protected static ITextEditor editor() {
        return (ITextEditor) page().getActiveEditor();
    }

    protected static ProjectionViewer viewer() {
        return (ProjectionViewer) editor().getAdapter(ITextViewer.class);
    }

    protected static IDocument document() {
        return viewer().getDocument();
    }

    protected static String selected() {
        return ((ITextSelection) viewer().getSelection()).getText();
    }

    protected static String textWithCaret() {
        return new StringBuilder(document().get())
                .insert(viewer().getSelectedRange().x, CARET)
                .toString();
    }

    protected final IFile create(String name, String text) throws Exception {
        return write(name, text);
    }

    /** Creates a file, builds it and opens it. */
    protected final IFile edit(String name, String text) throws Exception {
        IFile file = write(name, text.replace(CARET, ""));
        build();
        IDE.openEditor(page(), file);
        editor().selectAndReveal(Math.max(0, text.indexOf(CARET)), 0);
        return file;
    }

    protected static void editOutside(Path file) throws Exception {
        IDE.openEditor(page(), file.toUri(), "org.eclipse.ui.genericeditor.GenericEditor", true);
    }

    protected final void save() throws Exception {
        page().saveEditor(editor(), false);
        build();
    }

    protected static void moveTo(String words) {
        editor().selectAndReveal(document().get().indexOf(words), 0);
    }

    protected static void replace(String old, String replacement) throws Exception {
        document().replace(document().get().indexOf(old), old.length(), replacement);
    }

    protected static void type(String keys) {
        for (char key : keys.toCharArray()) {
            Event event = new Event();
            event.character = key == '\n' ? SWT.CR : key;
            event.keyCode = event.character;
            viewer().getTextWidget().notifyListeners(SWT.KeyDown, event);
        }
    }

    protected static void command(String id) throws Exception {
        editor().getSite().getService(IHandlerService.class).executeCommand(id, null);
    }

    protected static void eventually(Object expected, Callable<Object> actual) throws Exception {
        try {
            await(() -> Objects.equals(expected, actual.call()));
        } catch (AssertionFailedError e) {
            assertEquals(expected, actual.call());
        }
    }

    /** The words that are underlined as errors, sorted. */
    protected static List<String> errors() {
        IAnnotationModel model = viewer().getAnnotationModel();
        List<String> words = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            Position place = model.getPosition(annotation);
            if (annotation.getType().equals("org.eclipse.ui.workbench.texteditor.error") && place != null) {
                words.add(document().get().substring(place.offset, place.offset + place.length));
            }
        });
        return words.stream().sorted().toList();
    }

    /** The controls of a kind in the popups and dialogs that are showing. */
    protected static <C> List<C> inPopups(Class<C> kind) {
        return Arrays.stream(Display.getCurrent().getShells())
                .filter(shell -> shell.isVisible()
                        && shell != page().getWorkbenchWindow().getShell())
                .flatMap(shell -> within(shell, kind))
                .toList();
    }

    protected static <C> Stream<C> within(Control control, Class<C> kind) {
        Control[] children = control instanceof Composite parent ? parent.getChildren() : new Control[0];
        return Stream.concat(
                Stream.of(control).filter(kind::isInstance).map(kind::cast),
                Arrays.stream(children).flatMap(child -> within(child, kind)));
    }

    /** The entries of the list of completions or fixes, without their details. */
    protected static List<String> proposals() {
        return inPopups(Table.class).stream()
                .flatMap(table -> Arrays.stream(table.getItems()))
                .map(TableItem::getText)
                .map(label -> label.split(" {2}")[0])
                .toList();
    }

    protected static void choose(String label) throws Exception {
        eventually(true, () -> proposals().contains(label));
        Table table = inPopups(Table.class).get(0);
        table.setSelection(proposals().indexOf(label));
        table.notifyListeners(SWT.DefaultSelection, new Event());
    }

    /** Only once, since a dialog handles events, and so the timer, while it finishes. */
    protected static void confirm(Shell dialog) {
        if (dialog.getData(CONFIRMED) == null && dialog.getDefaultButton().isEnabled()) {
            dialog.setData(CONFIRMED, true);
            dialog.getDefaultButton().notifyListeners(SWT.Selection, new Event());
        }
    }

    /** A modal dialog blocks the action, so the user is played from a timer. */
    protected static void withDialogs(Executable action, Consumer<Shell> user) throws Throwable {
        Display display = Display.getCurrent();
        Instant deadline = Instant.now().plusSeconds(60);
        Runnable turn = new Runnable() {
            @Override
            public void run() {
                display.timerExec(50, this);
                inPopups(Shell.class).stream()
                        .filter(dialog -> dialog.getDefaultButton() != null
                                && !dialog.getText().contains("Progress"))
                        .findFirst()
                        .ifPresent(Instant.now().isAfter(deadline) ? Shell::close : user);
            }
        };
        display.timerExec(50, turn);
        try {
            action.execute();
        } finally {
            display.timerExec(-1, turn);
        }
    }
}
