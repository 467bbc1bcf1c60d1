package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.builder.Budget;
import dev.weft.engine.placement.Position;
import dev.weft.report.Picture;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Subject;
import dev.weft.ui.diagram.MappingView;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import dev.weft.ui.diagram.canvas.SceneFormat;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditorActionDefinitionIds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class MappingViewTest extends MappingTestBase {
    private static final String NASTY = "<b>&\"";

    @Test
    void selectionIsLinkedAmongTheTextAndAllPictures() throws Exception {
        open(SOURCE);
        assertEquals(List.of(), rolesThatMark(ADD));
        Input.click(operation(FABRIC, ADD));
        assertEquals("+", selected());
        assertEquals(MappingView.ID, page().getActivePartReference().getId());
        assertEquals(List.of(GRAPH, FABRIC, TABLE), rolesThatMark(ADD));

        page().activate(editor());
        moveTo("* 3");
        eventually(List.of(MUL), () -> diagram().selection());
        assertEquals(List.of(GRAPH, FABRIC, TABLE), rolesThatMark(MUL));
        assertEquals(List.of(), rolesThatMark(ADD));
    }

    /** The pictures in which the top edge of an operation is violet, as nothing but the selection is. */
    private static List<Picture.Role> rolesThatMark(String operation) throws Exception {
        List<Picture.Role> roles = new ArrayList<>();
        for (Picture.Role role : Picture.Role.values()) {
            Rect box = box(role, new Subject.Operation(operation));
            if (pixels(role, new Rect(box.x() + 8, box.y() - 4, 8, 8)).contains(new RGB(0x8A, 0x2B, 0xE2))) {
                roles.add(role);
            }
        }
        return roles;
    }

    @Test
    void errorsKeepTheLastPictureInGreyAndStopAllEdits() throws Exception {
        open(SOURCE);
        Scene good = canvas(FABRIC).scene();
        assertTrue(isColoured());
        replace("p + 7", "p + seven");
        String broken = document().get();
        settle();
        assertSame(good, canvas(FABRIC).scene());
        assertFalse(isColoured());
        assertContains("main.weft:12: ", diagram().caption());
        assertContains("`seven`", diagram().caption());

        drag(operation(FABRIC, MUL), pe(2, 3));
        assertContains("cannot be edited", diagram().status());
        Input.type('u');
        settle();
        assertEquals(broken, document().get());

        replace("seven", "7");
        settle();
        assertTrue(isColoured());
        drag(operation(FABRIC, MUL), pe(2, 3));
        assertEquals(Position.at(2, 3), drawnAt(MUL));
    }

    private static boolean isColoured() throws Exception {
        return pixels(FABRIC, box(FABRIC, new Subject.Site(Position.at(1, 1)))).stream()
                .anyMatch(pixel -> Math.abs(pixel.red - pixel.blue) > 2);
    }

    @Test
    void aPinWhoseOperationIsGoneGetsAWarningAndAQuickFix() throws Exception {
        open(SOURCE);
        page().activate(editor());
        replace("x[i] * 3", "x[i]");
        save();
        assertContains("there is no operation `p.mul1`", message(only(file, IMarker.SEVERITY_WARNING)));
        settle();
        assertFalse(canvas(FABRIC).isGreyed());

        moveTo("p.mul1");
        command(ITextEditorActionDefinitionIds.QUICK_ASSIST);
        choose("Remove the pin");
        assertEquals(List.of(), pins());
        save();
        assertVerified(file);
    }

    @Test
    void followsAnImportedFileOnDiskAndInItsEditor() throws Exception {
        IFile array = create("array.weft", ARRAY);
        open("import \"array.weft\";\n" + PROGRAM);
        write(array, ARRAY.replace("4, 4", "3, 3"));
        eventually(9L, MappingViewTest::sites);

        IDE.openEditor(page(), array);
        replace("3, 3", "2, 3");
        eventually(6L, MappingViewTest::sites);
        page().closeEditor(editor(), false);
        eventually(9L, MappingViewTest::sites);
    }

    private static long sites() {
        return canvas(FABRIC).scene().figures().stream()
                .filter(figure -> figure.subject().orElse(null) instanceof Subject.Site)
                .count();
    }

    @Test
    void choosesAmongDesignsLoopsAndEditors() throws Exception {
        open(SOURCE + """
                kernel both(in x: i32[4], out y: i32[4], out z: i32[4]) {
                  for i in 0..<4 { y[i] = x[i] - 1; }
                  for i in 0..<4 { z[i] = y[i] ^ 5; }
                }
                design Other { run both on Mesh(2, 2); }
                """);
        pick("Other");
        assertEquals(4, sites());
        assertTrue(labels(FABRIC).contains("y.sub1"));
        pick("Loop 2, line 25");
        assertTrue(labels(FABRIC).contains("z.xor1"));

        page().activate(editor());
        moveTo("- 1");
        await(() -> labels(FABRIC).contains("y.sub1"));
        moveTo("run scale");
        eventually(16L, MappingViewTest::sites);

        edit("second.weft", KERNEL + DESIGN.replace("Mesh", "Mesh(2, 3)"));
        await(() -> diagram().canvas(FABRIC).isPresent() && sites() == 6);
        page().closeAllEditors(false);
        await(() -> diagram().canvas(FABRIC).isEmpty());
    }

    @Test
    void showsOneSlotAtATime() throws Exception {
        // Two operations on one PE need two slots.
        open(SOURCE.replace("at 1, 1;", "at 1, 1 time 2; place s.add1 at 1, 1 time 3;"));
        assertEquals(List.of(MUL, ADD), drawnOf(MUL, ADD));
        Input.type(SWT.PAGE_DOWN);
        settle();
        assertEquals(List.of(MUL), drawnOf(MUL, ADD));
        pick("Slot 1");
        assertEquals(List.of(ADD), drawnOf(MUL, ADD));
    }

    private static List<String> drawnOf(String... operations) {
        return Stream.of(operations)
                .filter(name ->
                        !canvas(FABRIC).scene().of(new Subject.Operation(name)).isEmpty())
                .toList();
    }

    @Test
    void theSliderPlaysTheValuesOnTheLinks() throws Exception {
        open(SOURCE.replace(
                "at 1, 1;",
                "at 1, 1 time 1; place p.load1 at 1, 0 time 0; place s.add1 at 2, 1 time 2;"
                        + " place y.store1 at 2, 0 time 3;"));
        awaitSimulation();
        // Four iterations of four cycles, one cycle apart.
        assertContains("7 cycles, verified", diagram().caption());
        assertEquals(Set.of(), valuesOnLinks());

        Input.type('.', '.', '.');
        settle();
        assertEquals(Set.of("200", "300"), valuesOnLinks());
        Scale slider = within(diagram().control(), Scale.class).findFirst().orElseThrow();
        assertEquals(2, slider.getSelection());

        slider.setSelection(4);
        slider.notifyListeners(SWT.Selection, new Event());
        settle();
        assertEquals(Set.of("400", "900", "607"), valuesOnLinks());

        Input.type(' ');
        eventually(Set.of("1207"), MappingViewTest::valuesOnLinks);
        assertEquals(6, slider.getSelection());
        Input.type(SWT.HOME);
        eventually(Set.of(), MappingViewTest::valuesOnLinks);
    }

    @Test
    void aSimulationOverTheBudgetRunsOnRequest() throws Exception {
        Budget.set(Duration.ofMillis(1));
        open(SOURCE.replace("[4]", "[100000]").replace("..<4", "..<100000").replace("data x", "// data x"));
        awaitSimulation();
        assertContains("Over the time budget", diagram().caption());
        Input.type('r');
        awaitSimulation();
        assertContains("cycles, verified", diagram().caption());
    }

    private static Set<String> valuesOnLinks() {
        return canvas(FABRIC).scene().figures().stream()
                .filter(figure -> figure.subject().orElse(null) instanceof Subject.Dependence)
                .flatMap(figure -> figure.shapes().stream())
                .filter(Shape.Label.class::isInstance)
                .map(label -> ((Shape.Label) label).text())
                .collect(Collectors.toSet());
    }

    @Test
    void zoomsAboutThePointerAndKeepsZoomAndSelectionThroughAnEdit() throws Exception {
        open(SOURCE);
        SceneCanvas fabric = canvas(FABRIC);
        double fitted = fabric.viewport().zoom();
        Input.type('=', '=', '=', '=', '-');
        assertEquals(fitted * 1.25 * 1.25 * 1.25, fabric.viewport().zoom(), 1e-9);

        Point under = pe(1, 1);
        // SWT cannot post a turn of the wheel.
        Event wheel = new Event();
        wheel.x = fabric.toControl(under).x;
        wheel.y = fabric.toControl(under).y;
        wheel.count = 3;
        wheel.stateMask = SWT.CTRL;
        fabric.notifyListeners(SWT.MouseVerticalWheel, wheel);
        double zoom = fabric.viewport().zoom();
        assertEquals(fitted * 1.25 * 1.25 * 1.25 * 1.25, zoom, 1e-9);
        Rect tile = box(FABRIC, new Subject.Site(Position.at(1, 1)));
        Point after = onScreen(FABRIC, tile.centre().x(), tile.centre().y());
        assertEquals(0, Math.hypot(after.x - under.x, after.y - under.y), 2);

        Input.click(operation(FABRIC, MUL));
        Input.type('u');
        settle();
        assertEquals(List.of(), pins());
        assertEquals(zoom, fabric.viewport().zoom());
        assertEquals(List.of(MUL), diagram().selection());

        Input.type('0');
        Rect whole = fabric.scene().bounds();
        assertEquals(fabric.visible().width(), fabric.visible().union(whole).width(), 1e-6);
        assertEquals(fabric.visible().height(), fabric.visible().union(whole).height(), 1e-6);
    }

    @Test
    void draggingThePaperPans() throws Exception {
        open(SOURCE);
        SceneCanvas fabric = canvas(FABRIC);
        fabric.zoomTo(4);
        Rect tile = box(FABRIC, new Subject.Site(Position.at(1, 2)));
        fabric.reveal(tile.grown(20));
        Point from = onScreen(FABRIC, tile.x() + 5, tile.y() + 5);
        drag(from, new Point(from.x + 40, from.y + 30));
        Point after = onScreen(FABRIC, tile.x() + 5, tile.y() + 5);
        assertEquals(40, after.x - from.x, 1);
        assertEquals(30, after.y - from.y, 1);
    }

    @Test
    void markupInANameStaysTextInTipsMessagesPinsAndFiles(@TempDir Path folder) throws Exception {
        create("graph.dot", "digraph { \"<b>&\\\"\" [opcode=add]; other [opcode=mul]; \"<b>&\\\"\" -> other; }");
        open("kernel k from \"graph.dot\";\ndesign Main { run k on Mesh; }\n");
        assertTrue(labels(FABRIC).contains(NASTY + " add"), labels(FABRIC).toString());

        // A tooltip shows two ampersands as one, and takes a single one for a mnemonic.
        assertContains("<b>&&\"", tipOf(NASTY));

        Position site = drawnAt(NASTY).equals(Position.at(3, 3)) ? Position.at(0, 0) : Position.at(3, 3);
        drag(operation(FABRIC, NASTY), at(FABRIC, new Subject.Site(site)));
        assertContains("place \"<b>&\\\"\" at " + site + ";", document().get());
        assertTrue(
                diagram().status().startsWith(NASTY + ": add at " + site),
                diagram().status());

        Path svg = export(SceneFormat.SVG, folder.resolve("fabric.svg"));
        NodeList texts = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName("text");
        assertTrue(IntStream.range(0, texts.getLength())
                .anyMatch(index -> texts.item(index).getTextContent().equals(NASTY + " add")));
    }

    @Test
    void exportsAPngThatReplacesAFileWholeOrSaysWhyNot(@TempDir Path folder) throws Exception {
        open(SOURCE);
        Path png = Files.writeString(folder.resolve("fabric.png"), "old");
        Path sameFile = Files.createLink(folder.resolve("link"), png);
        ImageData image = new ImageData(export(SceneFormat.PNG, png).toString());
        assertEquals("old", Files.readString(sameFile), "it was overwritten in place");
        Rect bounds = canvas(FABRIC).scene().bounds();
        assertEquals(2 * bounds.width(), image.width, 1);
        Shape.Box tile = (Shape.Box) canvas(FABRIC)
                .scene()
                .of(new Subject.Site(Position.at(1, 1)))
                .get(0)
                .shapes()
                .get(0);
        int pixel = image.getPixel((int) (2 * (tile.bounds().right() - 6 - bounds.x())), (int)
                (2 * (tile.bounds().y() + 3 - bounds.y())));
        assertEquals(new RGB(tile.fill().red(), tile.fill().green(), tile.fill().blue()), image.palette.getRGB(pixel));

        diagram().export(canvas(FABRIC), SceneFormat.PNG, png.resolve("below.png"));
        await(() -> diagram().status().startsWith("Cannot write"));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(Set.of(png, sameFile), files.collect(Collectors.toSet()));
        }
    }

    private static Path export(SceneFormat format, Path target) throws Exception {
        diagram().export(canvas(FABRIC), format, target);
        eventually("Exported " + target.getFileName(), () -> diagram().status());
        return target;
    }

    @Test
    void closingLeavesNoResourceListenerOrJobBehind() throws Exception {
        assertNothingOutlivesTheView(() -> Input.type(' '));
    }

    @Test
    void closingUnderATooltipLeavesNothingBehind() throws Exception {
        assertNothingOutlivesTheView(() -> tipOf(MUL));
    }

    private void assertNothingOutlivesTheView(Step lastUse) throws Exception {
        Display display = Display.getCurrent();
        List<WeakReference<Object>> made = new ArrayList<>();
        display.setTracking(true);
        try {
            open(SOURCE);
            drag(operation(FABRIC, MUL), pe(2, 3));
            awaitSimulation();
            lastUse.run();
            made.add(new WeakReference<>(diagram().mapped().orElseThrow()));
            made.add(new WeakReference<>(canvas(FABRIC).scene()));
            assertNotEquals(List.of(), resourcesOfTheDiagram());
            closeMapping();
            eventually(List.of(), MappingViewTest::resourcesOfTheDiagram);
        } finally {
            display.setTracking(false);
        }
        // The editor is still open, so a listener left on it would hold on to these.
        await(() -> {
            System.gc();
            return made.stream().allMatch(reference -> reference.get() == null);
        });
    }

    /** Where each graphics resource that is not yet disposed was made, if that was for a canvas or an icon. */
    private static List<String> resourcesOfTheDiagram() {
        return Arrays.stream(Display.getCurrent().getDeviceData().errors)
                .flatMap(origin -> Arrays.stream(origin.getStackTrace()))
                .map(StackTraceElement::toString)
                .filter(frame -> frame.contains("dev.weft.ui.diagram.canvas.") || frame.contains("diagram.Icons"))
                .toList();
    }
}
