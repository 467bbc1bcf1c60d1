package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class HighlightingTest {
    private static String styled(String text, Highlight.Style style) {
        return Highlight.of(text).stream()
                .filter(each -> each.style() == style)
                .map(each -> each.span().of(text))
                .collect(Collectors.joining(" "));
    }

    @Test
    void eachRoleHasItsStyle() {
        String text = """
                // note
                architecture A is array { pe P { registers = 4; } clock = 1.5 GHz; at *, 0 use P; }
                kernel k(in x: i16[4]) { tap: var s: fixed(8, 4) = abs(x[0]); /* { */ }
                design D { run k on A; data x = "a // b"; }
                """;

        assertEquals(
                "architecture is pe at use kernel in var design run on data", styled(text, Highlight.Style.KEYWORD));
        assertEquals("A P k tap D", styled(text, Highlight.Style.DECLARATION));
        assertEquals("registers clock", styled(text, Highlight.Style.SETTING));
        assertEquals("i16 fixed", styled(text, Highlight.Style.TYPE));
        assertEquals("4 1.5 GHz 0 4 8 4 0", styled(text, Highlight.Style.NUMBER));
        assertEquals("abs", styled(text, Highlight.Style.CALL));
        assertEquals("// note /* { */", styled(text, Highlight.Style.COMMENT));
        assertEquals("\"a // b\"", styled(text, Highlight.Style.STRING));
    }

    @Test
    void aGraphHasKeywordsOfItsOwn() {
        String text = "kernel g is graph { before: load; distance: add; before before distance distance 1; }";

        assertEquals("kernel is graph before distance", styled(text, Highlight.Style.KEYWORD));
        assertEquals("g before distance", styled(text, Highlight.Style.DECLARATION));
        assertEquals("load add", styled(text, Highlight.Style.CALL));
    }

    @Test
    void aKeywordThatServesAsANameIsPlain() {
        String text = "kernel k(in data: i8, out time: i8) { var on = data; time = on + step;"
                + " unroll for i in 0..8 step 2 {} }";

        assertEquals("kernel in out var unroll for in step", styled(text, Highlight.Style.KEYWORD));
    }

    @Test
    void anUnclosedStringEndsWithItsLineAndACommentWithTheFile() {
        String text = "import \"a\nconst b = 1; /* const";

        assertEquals("\"a", styled(text, Highlight.Style.STRING));
        assertEquals("/* const", styled(text, Highlight.Style.COMMENT));
    }
}
