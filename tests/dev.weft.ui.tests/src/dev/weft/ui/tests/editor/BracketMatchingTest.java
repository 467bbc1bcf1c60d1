package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.ui.tests.EditorTestBase;
import org.junit.jupiter.api.Test;

class BracketMatchingTest extends EditorTestBase {
    @Test
    void passesOverBracketsInCommentsAndStrings() throws Exception {
        edit("main.weft", "design A {‸ /* } */ data x = \"}\"; } // }\n");
        command("org.eclipse.ui.genericeditor.gotoMatchingBracket");
        assertEquals("design A { /* } */ data x = \"}\"; ‸} // }\n", textWithCaret());
    }
}
