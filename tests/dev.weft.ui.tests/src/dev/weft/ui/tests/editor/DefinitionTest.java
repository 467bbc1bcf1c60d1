package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.tests.EditorTestBase;
import org.junit.jupiter.api.Test;

class DefinitionTest extends EditorTestBase {
    private static final String OPEN = "org.eclipse.ui.edit.text.open.hyperlink";

    @Test
    void leadsIntoAnImportedFile() throws Exception {
        create("common.weft", "const other = 1;\nconst size = 4;\n");
        edit("main.weft", "import \"common.weft\";\nconst twice = 2 * s‸ize;\n");
        command(OPEN);
        assertEquals("const other = 1;\nconst ‸size = 4;\n", textWithCaret());
        assertEquals("size", selected());
    }

    @Test
    void leadsIntoTheLibraryWhichIsReadOnly() throws Exception {
        edit("main.weft", "architecture Mine extends Me‸sh {}\n");
        command(OPEN);
        assertEquals("array.weft", editor().getTitle());
        assertTrue(textWithCaret().contains("architecture ‸Mesh"));
        assertFalse(editor().isEditable());
        assertNull(editor().getEditorInput().getPersistable());
    }

    @Test
    void leadsToTheFileThatAStringNames() throws Exception {
        create("x.csv", "1, 2\n");
        edit("main.weft", "design Main { data x = \"x.‸csv\"; }\n");
        command(OPEN);
        assertEquals("1, 2\n", document().get());
    }
}
