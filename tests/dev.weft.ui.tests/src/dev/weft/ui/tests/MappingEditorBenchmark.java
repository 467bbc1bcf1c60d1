package dev.weft.ui.tests;

import static dev.weft.ui.tests.Timings.median;
import static dev.weft.ui.tests.Timings.millis;
import static dev.weft.ui.tests.Timings.row;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.weft.builder.BuilderPlugin;
import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.dsl.ide.mapping.MappingService;
import dev.weft.model.source.Cancellation;
import dev.weft.report.Picture;
import dev.weft.report.scene.Scene;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Times the mapping editor. It is no test: {@code releng/benchmark mapping-editor} runs it, and nothing else does. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class MappingEditorBenchmark extends MappingTestBase {
    private static final double DROP_TARGET_MILLIS = 300;
    private static final double REPAINT_TARGET_MILLIS = 30;
    private static final int DROPS = 15;
    private static final int WARM_UP_PAINTS = 10;

    private static String read(String path) throws IOException {
        return Files.readString(Path.of(System.getProperty("weft.root"), path));
    }

    @Test
    void dropInTheExample() throws Exception {
        drops(read("examples/first-steps/main.weft"));
    }

    @Test
    void dropInTheLargerLoop() throws Exception {
        drops(read("releng/dev.weft.benchmarks/designs/fifty-operations.weft"));
    }

    /** Each drop takes a random operation to a random PE that is shown as fine, and is then undone. */
    private void drops(String text) throws Exception {
        open(text);
        Random random = new Random(1);
        List<Double> drops = new ArrayList<>();
        List<Double> afresh = new ArrayList<>();
        while (drops.size() < DROPS) {
            awaitSimulation();
            MappedText before = diagram().mapped().orElseThrow();
            String name = before.operations()
                    .get(random.nextInt(before.operations().size()))
                    .name();
            int row = random.nextInt(4);
            int column = random.nextInt(4);
            hold(operation(FABRIC, name), pe(row, column));
            if (!diagram().status().equals("Move " + name + " to " + row + ", " + column)) {
                Input.type(SWT.ESC);
                Input.release(Input.LEFT);
                continue;
            }
            drops.add(millis(MappingEditorBenchmark::releaseAndAwaitPictures));
            String after = document().get();
            awaitSimulation();
            afresh.add(
                    millis(() -> new MappingService(BuilderPlugin.get().flow().extensions(), Files::readString)
                            .map(before.file(), after, before.design(), Cancellation.NEVER)));
            document().set(text);
        }
        settle();
        Collections.sort(drops);
        Collections.sort(afresh);
        String name =
                "Drop on 4x4, " + diagram().mapped().orElseThrow().operations().size() + " operations: ";
        row(name + "median", drops.get(DROPS / 2), DROP_TARGET_MILLIS, "mapping afresh", afresh.get(DROPS / 2));
        row(name + "slowest", drops.get(DROPS - 1), DROP_TARGET_MILLIS, "mapping afresh", afresh.get(DROPS - 1));
    }

    private static void releaseAndAwaitPictures() throws Exception {
        Map<SceneCanvas, Scene> painted = new HashMap<>();
        List<SceneCanvas> canvases = Arrays.stream(Picture.Role.values())
                .map(MappingTestBase::canvas)
                .toList();
        Listener listener = event -> painted.put((SceneCanvas) event.widget, ((SceneCanvas) event.widget).scene());
        canvases.forEach(canvas -> canvas.addListener(SWT.Paint, listener));
        String before = document().get();
        Input.release(Input.LEFT);
        await(() ->
                !diagram().isBehind() && canvases.stream().allMatch(canvas -> painted.get(canvas) == canvas.scene()));
        awaitWindowSystem();
        canvases.forEach(canvas -> canvas.removeListener(SWT.Paint, listener));
        assertNotEquals(before, document().get(), diagram().status());
    }

    @Test
    void redrawWithRoutesThroughPes() throws Exception {
        redraws("through_pe");
    }

    @Test
    void redrawWithRoutesThroughSwitches() throws Exception {
        redraws("crossbar");
    }

    private void redraws(String routing) throws Exception {
        open(read("releng/dev.weft.benchmarks/designs/five-hundred-operations.weft")
                .replace("routing = through_pe", "routing = " + routing));
        awaitSimulation();
        Input.type('o');
        SceneCanvas fabric = canvas(FABRIC);
        awaitPaint(fabric);
        String name =
                "Redraw 16x16, " + diagram().mapped().orElseThrow().operations().size() + " operations, " + routing
                        + ", in " + fabric.getClientArea().width + "x" + fabric.getClientArea().height + " pixels: ";
        redraws(name + "all of it", fabric);
        for (double zoom : new double[] {0.5, 1}) {
            fabric.zoomTo(zoom);
            redraws(name + "the middle at " + Math.round(100 * zoom) + "%", fabric);
        }
    }

    private static void redraws(String name, SceneCanvas canvas) throws Exception {
        for (int paint = 0; paint < WARM_UP_PAINTS; paint++) {
            paintMillis(canvas, canvas::drawAgain);
        }
        row(
                name,
                median(() -> paintMillis(canvas, canvas::drawAgain)),
                REPAINT_TARGET_MILLIS,
                "copying the kept pixels",
                median(() -> paintMillis(canvas, canvas::redraw)));
    }

    /** From the start of the paint event until the window system has its pixels. */
    private static double paintMillis(SceneCanvas canvas, Runnable request) throws Exception {
        long[] times = new long[2];
        Listener start = event -> times[0] = event.widget == canvas ? System.nanoTime() : times[0];
        Listener end = event -> {
            awaitWindowSystem();
            times[1] = System.nanoTime();
        };
        canvas.getDisplay().addFilter(SWT.Paint, start);
        canvas.addListener(SWT.Paint, end);
        request.run();
        await(() -> times[1] != 0);
        canvas.getDisplay().removeFilter(SWT.Paint, start);
        canvas.removeListener(SWT.Paint, end);
        return (times[1] - times[0]) / 1e6;
    }

    /** The X server answers a question only after it has carried out all that was sent before. */
    private static void awaitWindowSystem() {
        Display.getCurrent().getCursorLocation();
    }
}
