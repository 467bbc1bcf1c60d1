package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.ui.tests.EditorTestBase;
import org.eclipse.jface.text.ITextOperationTarget;
import org.junit.jupiter.api.Test;

class FormatTest extends EditorTestBase {
    private static final String FORMAT = "dev.weft.ui.editor.format";

    @Test
    void isOneUndoStepAndKeepsTheCaret() throws Exception {
        assertFormats(
                "kernel k(out y:i32){\ny=1+2‸3; // Kept.\n}\n", "kernel k(out y: i32) {\n  y = 1 + 2‸3; // Kept.\n}\n");
    }

    @Test
    void soIsAChangeOfHundredsOfPlaces() throws Exception {
        assertFormats(
                "kernel k(out y:i32){\n" + "y+=1;\n".repeat(100) + "y=2‸3;\n}\n",
                "kernel k(out y: i32) {\n" + "  y += 1;\n".repeat(100) + "  y = 2‸3;\n}\n");
    }

    @Test
    void leavesABrokenFileAlone() throws Exception {
        edit("main.weft", "kernel k(out y:i32){ y=");
        command(FORMAT);
        assertFalse(editor().isDirty());
    }

    private void assertFormats(String before, String after) throws Exception {
        edit("main.weft", before);
        command(FORMAT);
        assertEquals(after, textWithCaret());
        viewer().doOperation(ITextOperationTarget.UNDO);
        assertEquals(before.replace(CARET, ""), document().get());
    }
}
