package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.weft.ui.tests.EditorTestBase;
import org.eclipse.jface.resource.ColorRegistry;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;

class HighlightingTest extends EditorTestBase {
    private static final String COLOURS = "dev.weft.ui.editor.";

    @Test
    void eachRoleHasItsColour() throws Exception {
        edit("main.weft", "// note\nkernel copy(out y: i32) { y = abs(7); }\nconst path = \"a.csv\";\n");
        assertColour("comment", "note");
        assertColour("keyword", "kernel");
        assertColour("declaration", "copy");
        assertColour("type", "i32");
        assertColour("call", "abs");
        assertColour("number", "7");
        assertColour("string", "a.csv");
    }

    @Test
    void coloursFollowTheEndsOfCommentsAndStrings() throws Exception {
        edit("main.weft", "/* one\n*/ const a = 7;\nconst b = 8; /* two */\nconst c = 9;\n");
        assertColour("number", "8");
        replace("*/", "");
        assertColour("comment", "8");
        assertColour("number", "9");
        replace("/* one", "\"\"\"");
        assertColour("string", "9");
        replace("\"\"\"", "");
        assertColour("number", "8");
        eventually(null, () -> colourOf("= 9"));
    }

    @Test
    void linesAreColouredAsTheyComeIntoView() throws Exception {
        edit("main.weft", "const a = 7;\n" + "\n".repeat(500) + "const b = 8;\n");
        assertColour("number", "7");
        moveTo("8");
        assertColour("number", "8");
        moveTo("7");
        replace("const a", "/* const a");
        assertColour("comment", "7");
        moveTo("8");
        assertColour("comment", "8");
    }

    @Test
    void aChangedPreferenceShowsAtOnce() throws Exception {
        edit("main.weft", "const a = 7;\n");
        assertColour("number", "7");
        RGB original = registry().getRGB(COLOURS + "number");
        try {
            registry().put(COLOURS + "number", new RGB(1, 2, 3));
            eventually(new RGB(1, 2, 3), () -> colourOf("7"));
        } finally {
            registry().put(COLOURS + "number", original);
        }
    }

    private static void assertColour(String role, String words) throws Exception {
        RGB expected = registry().getRGB(COLOURS + role);
        assertNotNull(expected);
        eventually(expected, () -> colourOf(words));
    }

    private static RGB colourOf(String words) {
        StyleRange style =
                viewer().getTextWidget().getStyleRangeAtOffset(document().get().indexOf(words));
        return style == null || style.foreground == null ? null : style.foreground.getRGB();
    }

    private static ColorRegistry registry() {
        return PlatformUI.getWorkbench().getThemeManager().getCurrentTheme().getColorRegistry();
    }
}
