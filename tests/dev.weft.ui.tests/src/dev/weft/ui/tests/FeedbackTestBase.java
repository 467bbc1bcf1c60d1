package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.results.OutputGrid;
import dev.weft.ui.results.ResultsView;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.inlined.LineHeaderAnnotation;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.opentest4j.AssertionFailedError;

/** Reads and works the editor's code minings, the Results view and launches, as a user sees them. */
abstract class FeedbackTestBase extends WorkbenchTestBase {
    final ILaunchManager launches = DebugPlugin.getDefault().getLaunchManager();
    ITextEditor editor;

    @AfterEach
    void endLaunches() throws Exception {
        ScriptedFamily.gateIsOpen = false;
        for (ILaunch launch : launches.getLaunches()) {
            launch.terminate();
            await(launch::isTerminated);
            launches.removeLaunch(launch);
        }
    }

    IFile open(String text) throws Exception {
        IFile file = write("main.weft", text);
        editor = (ITextEditor) IDE.openEditor(page(), file);
        build();
        return file;
    }

    IDocument document() {
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }

    void type(String old, String replacement) throws Exception {
        document().replace(document().get().indexOf(old), old.length(), replacement);
    }

    void replaceAndSave(String old, String replacement) throws Exception {
        type(old, replacement);
        assertTrue(page().saveEditor(editor, false));
        build();
    }

    static void execute(String command) throws Exception {
        page().getWorkbenchWindow().getService(IHandlerService.class).executeCommand(command, null);
    }

    /** The process of the test's only launch. */
    IProcess process() throws Exception {
        await(() -> launches.getProcesses().length == 1);
        return launches.getProcesses()[0];
    }

    /** Whether any thread is in a class whose name starts like this. */
    static boolean isRunning(String prefix) {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().startsWith(prefix));
    }

    /** The minings that the editor draws, in the order of the text. The platform has no API that lists them. */
    List<ICodeMining> minings() throws ReflectiveOperationException {
        List<LineHeaderAnnotation> headers = new ArrayList<>();
        ((ISourceViewer) editor.getAdapter(ITextViewer.class))
                .getAnnotationModel()
                .getAnnotationIterator()
                .forEachRemaining(annotation -> {
                    if (annotation instanceof LineHeaderAnnotation header) {
                        headers.add(header);
                    }
                });
        headers.sort(Comparator.comparingInt(header -> header.getPosition().offset));
        List<ICodeMining> minings = new ArrayList<>();
        for (LineHeaderAnnotation header : headers) {
            Field field = header.getClass().getDeclaredField("fMinings");
            field.setAccessible(true);
            ((List<?>) field.get(header)).forEach(mining -> minings.add((ICodeMining) mining));
        }
        return minings;
    }

    /** Each mining is written as its line, a colon and its label, and they are joined by slashes. */
    void awaitMinings(String pattern) throws Exception {
        awaitText(
                () -> {
                    List<String> labels = new ArrayList<>();
                    for (ICodeMining mining : minings()) {
                        int offset =
                                Math.min(mining.getPosition().offset, document().getLength());
                        labels.add(document().getLineOfOffset(offset) + 1 + ": " + mining.getLabel());
                    }
                    return String.join(" / ", labels);
                },
                text -> text.matches(pattern));
    }

    static ResultsView results() throws Exception {
        return (ResultsView) page().showView(ResultsView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
    }

    static void awaitResults(String... parts) throws Exception {
        awaitText(results()::text, text -> List.of(parts).stream().allMatch(text::contains));
    }

    static void awaitText(Callable<String> text, Predicate<String> isWanted) throws Exception {
        try {
            await(() -> isWanted.test(text.call()));
        } catch (AssertionFailedError e) {
            throw new AssertionFailedError("the text stayed: " + text.call(), e);
        }
    }

    /** The controls of one kind in the Results view. */
    static <C extends Control> List<C> inResults(Class<C> kind) throws Exception {
        Composite body = below(page().getWorkbenchWindow().getShell(), OutputGrid.class)
                .get(0)
                .getParent();
        while (below(body, Combo.class).size() < 2) {
            body = body.getParent();
        }
        return below(body, kind);
    }

    static <C extends Control> List<C> below(Control control, Class<C> kind) {
        List<C> found = new ArrayList<>();
        if (kind.isInstance(control)) {
            found.add(kind.cast(control));
        }
        if (control instanceof Composite parent) {
            for (Control child : parent.getChildren()) {
                found.addAll(below(child, kind));
            }
        }
        return found;
    }
}
