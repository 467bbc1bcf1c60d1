package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.ui.tests.EditorTestBase;
import org.junit.jupiter.api.Test;

class AutoIndentTest extends EditorTestBase {
    @Test
    void enterIndentsABlockAndClosesIt() throws Exception {
        assertTypes("design A ‸", "{\n;\n", "design A {\n  ;\n  ‸\n}");
    }

    @Test
    void enterSplitsAPairOfBraces() throws Exception {
        assertTypes("  pe A {‸ }", "\n", "  pe A {\n    ‸\n  }");
    }

    @Test
    void aBraceInACommentOpensNothing() throws Exception {
        assertTypes("  // {‸", "\n", "  // {\n  ‸");
    }

    @Test
    void aClosingBraceLinesUpWithItsBlock() throws Exception {
        assertTypes("  pe A {\n    a = \"{\";\n    ‸", "}", "  pe A {\n    a = \"{\";\n  }‸");
    }

    private void assertTypes(String before, String keys, String after) throws Exception {
        edit("main.weft", before);
        type(keys);
        assertEquals(after, textWithCaret());
    }
}
