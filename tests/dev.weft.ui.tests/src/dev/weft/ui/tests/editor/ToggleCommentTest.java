package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.ui.tests.EditorTestBase;
import org.junit.jupiter.api.Test;

class ToggleCommentTest extends EditorTestBase {
    private static final String TOGGLE = "dev.weft.ui.editor.toggleComment";

    @Test
    void commentsTheSelectedLinesOutAndInAgain() throws Exception {
        String source = "design A {\r\n  // Note.\r\n\r\n    run k on B;\r\n}\r\n";
        edit("main.weft", source);
        editor().selectAndReveal(source.indexOf("Note"), source.indexOf('}') - source.indexOf("Note"));
        command(TOGGLE);
        assertEquals(
                "design A {\r\n  // // Note.\r\n\r\n  //   run k on B;\r\n}\r\n",
                document().get());
        command(TOGGLE);
        assertEquals(source, document().get());
    }

    @Test
    void takesTheCaretsLineWhenNothingIsSelected() throws Exception {
        edit("main.weft", "const a = 1;\nconst ‸b = 2;");
        command(TOGGLE);
        assertEquals("const a = 1;\n// const ‸b = 2;", textWithCaret());
    }
}
