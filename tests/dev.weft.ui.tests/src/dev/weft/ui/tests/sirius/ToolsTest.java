package dev.weft.ui.tests.sirius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.sirius.services.Tools;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ToolsTest extends ViewpointTestBase {
    private final List<String> refusals = new ArrayList<>();
    private final Tools tools = new Tools((label, reason) -> refusals.add(label + ": " + reason));

    private String saved() throws Exception {
        resource.save(null);
        return Files.readString(file.getLocation().toPath());
    }

    private void assertRefused(Executable gesture, String words) throws Exception {
        String before = Files.readString(file.getLocation().toPath());
        refusals.clear();

        assertThrows(OperationCanceledException.class, gesture);

        assertEquals(1, refusals.size());
        assertTrue(refusals.get(0).contains(words), refusals.get(0));
        assertEquals(before, saved());
    }

    @Test
    void aDropWritesOnePinAndTheSaveKeepsEveryComment() throws Exception {
        load(withPins());

        tools.moveTo(operation("y.mul1"), site("1, 2"));

        assertEquals(List.of("y.mul1"), names(structure.operations(site("1, 2"))));
        assertEquals(withPins(), Files.readString(file.getLocation().toPath()));
        assertEquals(withPins("y.mul1 at 1, 2"), saved());
    }

    @Test
    void aPinHoldsAnOperationWhereItIsAndUnpinningRestoresTheText() throws Exception {
        load(withPins());
        String site = names(sites().stream()
                        .filter(each -> structure.operations(each).contains(operation("y.add1")))
                        .toList())
                .get(0);
        assertTrue(tools.isFree(operation("y.add1")));

        tools.pin(operation("y.add1"));

        assertEquals(withPins("y.add1 at " + site), saved());
        assertTrue(tools.isPinned(operation("y.add1")));
        assertFalse(tools.isFree(operation("y.add1")));

        tools.unpin(operation("y.add1"));

        assertEquals(withPins(), saved());
        tools.togglePin(operation("y.add1"));
        assertEquals(withPins("y.add1 at " + site), saved());
        tools.togglePin(operation("y.add1"));
        assertEquals(withPins(), saved());
    }

    @Test
    void onlyAnOperationIsOfferedAPin() throws Exception {
        load(withPins());

        assertFalse(tools.isFree(site("0, 0")) || tools.isPinned(site("0, 0")));
        assertFalse(tools.isFree(design()) || tools.isPinned(design()));
    }

    @Test
    void freezingPinsEveryOperationAndUnpinningAllRestoresTheText() throws Exception {
        load(withPins());

        tools.freezeAll(design());

        assertEquals(
                4,
                saved().lines()
                        .filter(line -> line.matches(" +place y\\.\\w+ at \\d, \\d time \\d+;"))
                        .count());
        tools.unpinAll(site("0, 0"));
        assertEquals(withPins(), saved());
    }

    /** Sirius's transactions undo with the same recorder. */
    @Test
    void undoAndRedoOfTheModelsChangesRestoreTheTextAndTheDiagram() throws Exception {
        load(withPins("y.mul1 at 1, 1 /* mine */"));
        ChangeRecorder recorder = new ChangeRecorder(resource);
        tools.moveTo(operation("y.mul1"), site("0, 2"));
        ChangeDescription change = recorder.endRecording();

        change.applyAndReverse();

        assertEquals(withPins("y.mul1 at 1, 1 /* mine */"), saved());
        assertEquals(List.of("y.mul1"), names(structure.operations(site("1, 1"))));

        change.applyAndReverse();

        assertEquals(withPins("y.mul1 at 0, 2 /* mine */"), saved());
        assertEquals(List.of("y.mul1"), names(structure.operations(site("0, 2"))));
    }

    @Test
    void aNameWithMarkupIsPinnedInQuotes() throws Exception {
        create("g.dot", "digraph { \"<b>&\\\"\" [opcode=add]; }");
        String text = "kernel g from \"g.dot\";\ndesign Main { run g on Mesh; %s}\n";
        load(text.formatted(""));

        tools.moveTo(operation("<b>&\""), site("2, 1"));

        assertEquals(text.formatted("mapping { place \"<b>&\\\"\" at 2, 1; } "), saved());
    }

    @Test
    void anIllegalDropIsRefusedWithItsReason() throws Exception {
        load(withPins());

        assertRefused(() -> tools.moveTo(operation("y.load1"), site("0, 2")), "`load`");
    }

    @Test
    void nothingIsEditedWhileTheTextHasAnError() throws Exception {
        load(withPins("y.mul1 at 1, 1"));
        sites();

        for (String slip : List.of("links mesh mesh;", "links mush;")) {
            reload(withPins("y.mul1 at 1, 1").replace("links mesh;", slip));

            assertRefused(() -> tools.moveTo(operation("y.mul1"), site("0, 2")), "the text has an error");
            assertRefused(() -> tools.pin(operation("y.add1")), "the text has an error");
            assertRefused(() -> tools.unpin(operation("y.mul1")), "the text has an error");
            assertRefused(() -> tools.freezeAll(design()), "the text has an error");
            assertRefused(() -> tools.unpinAll(design()), "the text has an error");
        }
    }

    @Test
    void nothingIsEditedWhileATextEditorHasUnsavedChanges() throws Exception {
        load(withPins());
        IDE.openEditor(workbenchPage(), file);
        replace("* 3", "* 5");

        assertRefused(() -> tools.pin(operation("y.mul1")), "unsaved changes of main.weft");
    }
}
