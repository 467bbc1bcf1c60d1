package dev.weft.dsl.ide;

import dev.weft.dsl.ide.text.Lexed;
import java.util.List;

/** The role of a stretch of text. What has no highlight is plain. */
public record Highlight(Span span, Style style) {
    /** An editor gives each a colour. */
    public enum Style {
        KEYWORD,
        TYPE,
        NUMBER,
        STRING,
        COMMENT,
        /** The name in a declaration, a part or a label. */
        DECLARATION,
        SETTING,
        /** A name that is called. */
        CALL
    }

    /** Needs no parser and no valid text, and is quick when it is asked about one text again. */
    public static List<Highlight> of(String text) {
        return Lexed.shared(text).tokens().stream()
                .filter(token -> token.style() != null)
                .map(token -> new Highlight(token.span(), token.style()))
                .toList();
    }
}
