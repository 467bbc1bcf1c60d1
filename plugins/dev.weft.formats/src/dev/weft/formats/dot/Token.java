package dev.weft.formats.dot;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.model.source.Location;
import java.util.List;

/** A piece of DOT text. The text of a string has neither its quotes nor its outer angle brackets. */
record Token(Kind kind, String text, Location location) {
    private static final List<String> KEYWORDS = List.of("strict", "graph", "digraph", "subgraph", "node", "edge");

    enum Kind {
        WORD,
        QUOTED,
        HTML,
        SYMBOL,
        END
    }

    /** Whether this is the given symbol, or the given keyword in any letter case. */
    boolean is(String spelling) {
        return (kind == Kind.SYMBOL || kind == Kind.WORD) && text.equalsIgnoreCase(spelling);
    }

    boolean isKeyword() {
        return kind == Kind.WORD && KEYWORDS.stream().anyMatch(text::equalsIgnoreCase);
    }

    boolean isText() {
        return kind != Kind.SYMBOL && kind != Kind.END;
    }

    boolean isName() {
        return isText() && !isKeyword();
    }

    Token cutTo(int length) {
        return text.length() <= length ? this : new Token(kind, text.substring(0, length), location);
    }

    String quoted() {
        return Excerpts.quote(text);
    }
}
