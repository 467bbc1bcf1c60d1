package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.ui.results.OutputGrid;
import dev.weft.ui.results.OutputImage;
import dev.weft.ui.run.Launches;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class ResultsViewTest extends FeedbackTestBase {
    private static final String ON_SCRIPTED = "architecture A is scripted {}\ndesign Main { run k on A; %s }\n";

    @Test
    void itShowsTheVerdictTheBoundAndTheExpectationsWhichLeadToTheirLines() throws Exception {
        open(KERNEL + DESIGN);
        awaitResults("Verified (full)\ntwice on Mesh\n", "y[3] == 8\tholds", "What bounds it", "ideal memory");
        StyledText text = inResults(StyledText.class).get(0);
        Event click = new Event();
        click.y = text.getLocationAtOffset(text.getText().indexOf("y[3]")).y + 2;
        text.notifyListeners(SWT.MouseDoubleClick, click);
        assertEquals(7, ((ITextSelection) editor.getSelectionProvider().getSelection()).getStartLine() + 1);

        type("== 8", "== 9");
        awaitResults("(out of date)");
        page().saveEditor(editor, false);
        awaitResults("not as expected\ntwice on Mesh\n", "y[3] == 9\tfails");
    }

    @Test
    void metricsShowTheirChangeEvenAcrossABrokenSaveAndStandBesidePublishedOnes() throws Exception {
        open("kernel k(out y: i32[40]) {}\n" + ON_SCRIPTED.formatted("published cycles = 32 \"Table 2\";"));
        awaitResults("\ncycles\t40\n", "cycles\t32\t40 (+25.0%)\nTable 2");
        replaceAndSave("[40]", "[30");
        awaitResults("Cannot be built", "main.weft:1");
        replaceAndSave("[30", "[30]");
        awaitResults("\ncycles\t30\t-10 (-25.0%)\n");

        Object built = results().shown().orElseThrow();
        Launches.run(project, "Main");
        await(() -> results().shown().orElseThrow() != built);
        awaitResults("\ncycles\t30\t-10 (-25.0%)\n");
    }

    @Test
    void itFollowsTheEditorAndOffersEachDesignWithItsFirstMismatch() throws Exception {
        page().closeAllEditors(false);
        awaitResults("No design is open");
        IFile main = open(KERNEL + DESIGN + ScriptedFamily.design("Wrong", ""));
        awaitResults("twice on Mesh");
        Combo designs = inResults(Combo.class).get(0);
        assertEquals(2, designs.getItemCount());
        designs.select(1);
        designs.notifyListeners(SWT.Selection, new Event());
        awaitResults("NOT VERIFIED", "First mismatch\n`y[2]` is -1, but the reference gives 6");

        IDE.openEditor(page(), write("broken.weft", "kernel"));
        awaitResults("No result yet", "broken.weft has errors");
        IDE.openEditor(page(), main);
        awaitResults("twice on Wrong");
    }

    @Test
    void tenMillionElementsAreATable() throws Exception {
        results();
        open("kernel k(out y: i8[10000000]) { y[9999999] = 77; }\n" + ON_SCRIPTED.formatted(""));
        OutputGrid grid = inResults(OutputGrid.class).get(0);
        await(() -> grid.rows() * grid.columns() == 10_000_000 && grid.isVisible());
        assertEquals("77", grid.cell(grid.rows() - 1, grid.columns() - 1));
        assertEquals("0", grid.cell(0, 0));
    }

    @Test
    void pixelsAreAnImage() throws Exception {
        results();
        open("kernel k(out y: u8[16][32]) { y[3][20] = 200; }\n" + ON_SCRIPTED.formatted(""));
        OutputImage image = inResults(OutputImage.class).get(0);
        await(image::isVisible);
        ImageData pixels = image.pixels();
        assertEquals(32, pixels.width);
        assertEquals(new RGB(200, 200, 200), pixels.palette.getRGB(pixels.getPixel(20, 3)));
        assertEquals(new RGB(0, 0, 0), pixels.palette.getRGB(pixels.getPixel(3, 3)));
        assertFalse(inResults(OutputGrid.class).get(0).isVisible());
    }
}
