package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.tests.EditorTestBase;
import java.util.List;
import org.eclipse.ui.texteditor.ITextEditorActionDefinitionIds;
import org.junit.jupiter.api.Test;

class ContentAssistTest extends EditorTestBase {
    @Test
    void theListNarrowsAsOneTypes() throws Exception {
        edit("main.weft", "kernel k(out y: i32) { y = 1; }\ndesign Main { run k on Mesh; expect‸ > 0; }\n");
        // An editor's first key counts as scrolling, and would close the list.
        type(" ");
        command(ITextEditorActionDefinitionIds.CONTENT_ASSIST_PROPOSALS);
        eventually(true, () -> proposals().containsAll(List.of("ii", "cycles")));
        type("c");
        eventually(true, () -> proposals().indexOf("cycles") == 0);
        assertFalse(proposals().contains("ii"));
        assertTrue(proposals().contains("total_cycles"));
        type("onf");
        eventually(List.of("config_cycles", "bank_conflicts"), () -> proposals());
        choose("config_cycles");
        assertTrue(textWithCaret().contains("expect config_cycles‸ > 0;"), textWithCaret());
    }

    @Test
    void tabVisitsTheFieldsOfATemplate() throws Exception {
        edit("main.weft", "ker‸");
        command(ITextEditorActionDefinitionIds.CONTENT_ASSIST_PROPOSALS);
        choose("kernel");
        assertEquals("name", selected());
        type("gain\t");
        assertEquals("64", selected());
        assertTrue(document().get().startsWith("kernel gain(n = 64"), document().get());
    }
}
