package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class EditorTest extends FeedbackTestBase {
    @Test
    void savingMarksAFaultAndFixingItClearsTheMark() throws Exception {
        IFile file = open(KERNEL + DESIGN);
        assertEquals(
                "org.eclipse.ui.genericeditor.GenericEditor", editor.getSite().getId());
        assertVerified(file);

        replaceAndSave("+ x[i]", "+ missing[i]");
        assertEquals("missing", markedText(assertError(file, 2, "missing")));
        assertEquals(1, markers(file).size());

        replaceAndSave("missing", "x");
        assertVerified(file);
        assertEquals("Main", markedText(only(file, IMarker.SEVERITY_INFO)));
    }

    @Test
    void rangesHoldWithCrlfAByteOrderMarkAndWideCharacters() throws Exception {
        IFile file = open("\uFEFF// größe \uD83D\uDE00\r\n" + (KERNEL + DESIGN).replace("\n", "\r\n"));
        replaceAndSave("run twice", "/* \uD83D\uDE00 */ run thrice");
        assertEquals("thrice", markedText(assertError(file, 6, "thrice")));
    }

    @Test
    void aFailedExpectationIsAnErrorOnItsLine() throws Exception {
        IFile file = open(KERNEL + DESIGN);
        replaceAndSave("== 8", "== 9");
        assertError(file, 7, "y[3] == 9");
        assertTrue(message(only(file, IMarker.SEVERITY_INFO)).endsWith("1 expectation fails"));
    }

    @Test
    void aFileThatStopsShortIsMarkedAtItsEnd() throws Exception {
        IFile file = open(KERNEL + "design Main {");
        assertEquals("{", markedText(assertError(file, 4, "")));
    }

    private String markedText(IMarker marker) {
        IDE.gotoMarker(editor, marker);
        return ((ITextSelection) editor.getSelectionProvider().getSelection()).getText();
    }
}
