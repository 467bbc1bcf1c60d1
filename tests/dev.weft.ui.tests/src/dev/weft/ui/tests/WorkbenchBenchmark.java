package dev.weft.ui.tests;

import static dev.weft.ui.tests.Timings.median;
import static dev.weft.ui.tests.Timings.millis;
import static dev.weft.ui.tests.Timings.row;

import dev.weft.builder.BuilderPlugin;
import dev.weft.engine.Request;
import dev.weft.ui.results.ResultsView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Times the running workbench, and prints rows of a table. It is no test: {@code releng/benchmark workbench} runs it
 * through the test harness, and nothing else does.
 */
@TestMethodOrder(MethodOrderer.MethodName.class)
class WorkbenchBenchmark extends EditorTestBase {
    private static final int LINES = 2_000;
    private static final double UI_TARGET_MILLIS = 100;
    private static final String GENERIC_EDITOR = "org.eclipse.ui.genericeditor.GenericEditor";

    private static String example() throws IOException {
        return Files.readString(Path.of(System.getProperty("weft.root"), "examples/first-steps/main.weft"));
    }

    private static String largeFile() throws IOException {
        String example = example();
        return IntStream.rangeClosed(0, LINES / (int) example.lines().count())
                .mapToObj(copy -> example.replaceAll("\\b(Small|fir|Main|Sizes)\\b", "$1_" + copy))
                .collect(Collectors.joining());
    }

    @Test
    void feedbackOnSave() throws Exception {
        IFile file = edit("main.weft", example());
        ResultsView view = (ResultsView) page().showView(ResultsView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
        await(() -> view.shown().isPresent());
        boolean[] failing = {false};
        double millis = median(() -> {
            failing[0] = !failing[0];
            replace(failing[0] ? "ii <= 3" : "ii <= 0", failing[0] ? "ii <= 0" : "ii <= 3");
            return millis(() -> {
                page().saveEditor(editor(), false);
                await(() -> markers(file, IMarker.SEVERITY_ERROR).isEmpty() != failing[0]
                        && view.text().contains(failing[0] ? "\tfails" : "\tholds"));
            });
        });
        Request request =
                new Request(Request.Stage.RUN, List.of(file.getLocation().toPath()));
        row(
                "From save to markers and Results view",
                millis,
                1_000,
                "the flow alone",
                median(() -> millis(() -> BuilderPlugin.get().flow().run(request))));
    }

    @Test
    void largeFileInTheEditor() throws Exception {
        // As the product sets it.
        InstanceScope.INSTANCE
                .getNode("org.eclipse.ui.genericeditor")
                .putBoolean("contentAssistant.autoActivationOnType", false);
        String text = largeFile();
        IFile plain = write("large.txt", text);
        IFile source = write("large.weft", text);
        build();
        Map<String, Double> baseline = stalls(plain);
        stalls(source)
                .forEach((name, millis) ->
                        row("UI thread: " + name, millis, UI_TARGET_MILLIS, "as plain text", baseline.get(name)));

        moveTo("routing = style");
        double popup = median(() -> {
            double millis = millis(() -> {
                viewer().doOperation(ISourceViewer.CONTENTASSIST_PROPOSALS);
                await(() -> proposals().contains("contexts"));
            });
            type("\u001B");
            await(() -> proposals().isEmpty());
            return millis;
        });
        row(
                "From Ctrl+Space to the list, in " + text.lines().count() + " lines",
                popup,
                UI_TARGET_MILLIS,
                "a keystroke in plain text",
                baseline.get("typing"));
    }

    /** For each action, the longest time that the UI thread does not answer, until the work that it causes is over. */
    private Map<String, Double> stalls(IFile file) throws Exception {
        Map<String, Double> stalls = new LinkedHashMap<>();
        page().closeAllEditors(false);
        stalls.put("opening 2,000 lines", longestStall(() -> IDE.openEditor(page(), file, GENERIC_EDITOR)));
        moveTo("var acc");
        stalls.put("typing", longestStall(() -> {
            for (char key : "var gain = 2 * h[0];\n".toCharArray()) {
                type(String.valueOf(key));
                idle(80);
            }
        }));
        stalls.put("scrolling", longestStall(() -> {
            for (int line = 0; line < LINES; line += 100) {
                viewer().setTopIndex(line);
                idle(50);
            }
        }));
        stalls.put("saving and building", longestStall(this::save));
        return stalls;
    }

    private static double longestStall(Step action) throws Exception {
        idle(1_000);
        Display display = Display.getCurrent();
        AtomicLong longest = new AtomicLong();
        ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
        watchdog.scheduleAtFixedRate(
                () -> {
                    long asked = System.nanoTime();
                    display.asyncExec(() -> longest.accumulateAndGet(System.nanoTime() - asked, Math::max));
                },
                0,
                5,
                TimeUnit.MILLISECONDS);
        try {
            action.run();
            idle(2_000);
        } finally {
            watchdog.shutdownNow();
        }
        return longest.get() / 1e6;
    }

    private static void idle(int millis) throws Exception {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        await(() -> System.nanoTime() > end);
    }
}
