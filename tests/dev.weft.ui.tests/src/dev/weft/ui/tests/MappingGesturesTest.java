package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.engine.placement.Position;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Subject;
import dev.weft.ui.diagram.MappingView;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourceAttributes;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.junit.jupiter.api.Test;

class MappingGesturesTest extends MappingTestBase {
    private static final String FIRST_PIN = "place p.mul1 at 1, 1; // Next to memory.";
    private static final String MOVED = SOURCE.replace("at 1, 1;", "at 2, 3;");

    @Test
    void aDragIsOneEditThatIsUndoneRedoneSavedAndBuiltFromTheDiagram() throws Exception {
        open(SOURCE);
        drag(operation(FABRIC, MUL), pe(2, 3));
        assertEquals(MOVED, document().get());
        assertEquals(Position.at(2, 3), drawnAt(MUL));

        Input.chord(SWT.CTRL, 'z');
        eventually(SOURCE, () -> document().get());
        settle();
        assertEquals(Position.at(1, 1), drawnAt(MUL));
        assertFalse(editor().isDirty());

        Input.chord(SWT.CTRL, 'y');
        eventually(MOVED, () -> document().get());
        Input.chord(SWT.CTRL, 's');
        await(() -> !editor().isDirty());
        assertEquals(MappingView.ID, page().getActivePartReference().getId());
        build();
        assertVerified(file);
        JsonObject result = JsonParser.parseString(
                        project.getFile("weft-results/main.weft/Main.json").readString())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        assertEquals(
                "[307,607,907,1207]", result.getAsJsonObject("outputs").get("y").toString());
        assertEquals(
                List.of("2, 3"),
                result.getAsJsonObject("mapping").getAsJsonArray("placements").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(placed -> placed.get("op").getAsString().equals(MUL))
                        .map(placed -> placed.get("row") + ", " + placed.get("col"))
                        .toList());
    }

    @Test
    void aDragFromTheGraphAddsAPinAndTheTextUndoesItApartFromTyping() throws Exception {
        open(SOURCE);
        moveTo("design");
        type("// Typed.\n");
        String typed = document().get();
        settle();
        drag(operation(GRAPH, ADD), pe(3, 2));
        assertEquals(List.of(FIRST_PIN, "place s.add1 at 3, 2;"), pins());

        page().activate(editor());
        command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals(typed, document().get());
    }

    @Test
    void aDropInTheTablePinsTheTimeToo() throws Exception {
        open(SOURCE);
        Position cell = Position.at(1, 2).withTime(3);
        drag(operation(TABLE, ADD), at(TABLE, new Subject.Site(cell)));
        assertEquals(List.of(FIRST_PIN, "place s.add1 at 1, 2 time 3;"), pins());
        assertTrue(box(TABLE, new Subject.Site(cell))
                .contains(box(TABLE, new Subject.Operation(ADD)).centre()));
    }

    @Test
    void legalTargetsLightUpAndAnIllegalDropSaysWhy() throws Exception {
        open(SOURCE);
        int row = drawnAt(LOAD).site().get(0) == 3 ? 0 : 3;
        Rect memory = box(FABRIC, new Subject.Site(Position.at(row, 0))).grown(2);
        Rect compute = box(FABRIC, new Subject.Site(Position.at(row, 2))).grown(2);
        assertEquals(0, greens(memory));

        hold(operation(GRAPH, LOAD), pe(1, 3));
        assertTrue(greens(memory) > 0);
        assertEquals(0, greens(compute));
        assertTrue(
                diagram().status().matches("Move p.load1 to 1, 3 is illegal: .*`load`.*"),
                diagram().status());

        Input.release(Input.LEFT);
        settle();
        assertTrue(
                diagram().status().matches("Move p.load1 is refused: .*`load`.*"),
                diagram().status());
        assertEquals(SOURCE, document().get());
        assertEquals(0, greens(memory));
    }

    /** Counts along the top edge only, clear of the colours of operations. */
    private static long greens(Rect site) throws Exception {
        return pixels(FABRIC, new Rect(site.x(), site.y(), site.width() / 4, 6)).stream()
                .filter(pixel -> pixel.green > pixel.red + 60 && pixel.green > pixel.blue + 60)
                .count();
    }

    @Test
    void escapeOrADropOnNothingOrAtHomeChangesNothing() throws Exception {
        open(SOURCE);
        hold(operation(FABRIC, ADD), pe(3, 3));
        assertContains("Move s.add1 to 3, 3", diagram().status());
        Input.type(SWT.ESC);
        Input.release(Input.LEFT);
        settle();
        drag(operation(FABRIC, ADD), operation(GRAPH, MUL));
        drag(operation(GRAPH, ADD), operation(FABRIC, ADD));
        assertEquals(SOURCE, document().get());
        assertFalse(editor().isDirty());
    }

    @Test
    void shiftSwapsWithTheOperationUnderThePointerInOneStep() throws Exception {
        String source = SOURCE.replace("memory.\n", "memory.\n    place s.add1 at 2, 2;\n");
        open(source);
        hold(operation(FABRIC, MUL), operation(FABRIC, ADD));
        Input.keyDown(SWT.SHIFT);
        eventually("Swap p.mul1 and s.add1", () -> diagram().status());
        Input.release(Input.LEFT);
        Input.keyUp(SWT.SHIFT);
        settle();
        assertEquals(List.of("place p.mul1 at 2, 2; // Next to memory.", "place s.add1 at 1, 1;"), pins());

        Input.chord(SWT.CTRL, 'z');
        eventually(source, () -> document().get());
    }

    @Test
    void theContextMenuPinsUnpinsFreezesAndReleases() throws Exception {
        open(SOURCE);
        Position site = drawnAt(ADD);
        Input.click(operation(FABRIC, ADD));
        chooseInMenu("Pin");
        assertEquals(List.of(FIRST_PIN, "place s.add1 at " + site + ";"), pins());
        chooseInMenu("Unpin");
        assertEquals(SOURCE, document().get());

        List<Position> before =
                Stream.of(LOAD, MUL, ADD, STORE).map(MappingTestBase::drawnAt).toList();
        chooseInMenu("Freeze All");
        assertEquals(
                4,
                pins().stream().filter(pin -> pin.contains(" time ")).count(),
                document().get());
        assertEquals(
                before,
                Stream.of(LOAD, MUL, ADD, STORE).map(MappingTestBase::drawnAt).toList());
        chooseInMenu("Unpin All");
        assertEquals(List.of(), pins());
        assertContains("// Next to memory.", document().get());
    }

    private static void chooseInMenu(String label) throws Exception {
        Menu menu = canvas(FABRIC).getMenu();
        menu.notifyListeners(SWT.Show, new Event());
        MenuItem item = Arrays.stream(menu.getItems())
                .filter(any -> any.getText().split("\t")[0].equals(label))
                .findFirst()
                .orElseThrow();
        assertTrue(item.isEnabled(), label);
        menu.notifyListeners(SWT.Hide, new Event());
        item.notifyListeners(SWT.Selection, new Event());
        settle();
    }

    @Test
    void theKeysAloneSelectMoveAndUnpin() throws Exception {
        open(SOURCE);
        Input.type('n', 'n');
        assertEquals(List.of(MUL), diagram().selection());
        Input.type(SWT.CR, SWT.ARROW_RIGHT, SWT.ARROW_DOWN, SWT.ARROW_RIGHT, SWT.CR);
        settle();
        assertEquals(MOVED, document().get());

        Input.type('u');
        settle();
        assertEquals(List.of(), pins());
        Input.chord(SWT.SHIFT, 'p');
        settle();
        assertEquals(4, pins().size());
        Input.type(SWT.F3);
        eventually(editor(), () -> page().getActivePart());
        assertEquals("*", selected());
    }

    @Test
    void gesturesInQuickSuccessionAllTakeEffect() throws Exception {
        open(SOURCE);
        Input.click(operation(GRAPH, MUL));
        for (char key : "unp".toCharArray()) {
            Input.keyDown(key);
        }
        Input.keyUp('p');
        settle();
        assertEquals(List.of("place s.add1 at " + drawnAt(ADD) + ";"), pins());
    }

    @Test
    void aGestureIsDroppedIfTheTextChangesBeforeItsAnswer() throws Exception {
        open(SOURCE);
        hold(operation(FABRIC, MUL), pe(2, 3));
        canvas(FABRIC).addListener(SWT.MouseUp, event -> document().set("// Later.\n" + SOURCE));
        Input.release(Input.LEFT);
        settle();
        assertEquals("// Later.\n" + SOURCE, document().get());
        assertEquals(Position.at(1, 1), drawnAt(MUL));
    }

    @Test
    void aReadOnlyFileIsLeftAlone() throws Throwable {
        open(SOURCE);
        Point from = operation(FABRIC, MUL);
        ResourceAttributes attributes = file.getResourceAttributes();
        attributes.setReadOnly(true);
        file.setResourceAttributes(attributes);
        withDialogs(
                () -> {
                    drag(from, pe(2, 3));
                    await(() -> diagram().status().contains("refused"));
                },
                Shell::close);
        assertContains("read-only", diagram().status());
        assertEquals(SOURCE, document().get());
    }
}
