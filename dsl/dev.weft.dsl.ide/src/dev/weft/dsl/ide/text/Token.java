package dev.weft.dsl.ide.text;

import dev.weft.dsl.ide.Highlight;
import dev.weft.dsl.ide.Span;

/** A word, number, string, comment or symbol. */
public final class Token {
    private final Kind kind;
    private final String text;
    private final Span span;
    private Highlight.Style style;

    /** A number includes a unit that is joined to it. */
    public enum Kind {
        WORD,
        NUMBER,
        STRING,
        COMMENT,
        SYMBOL
    }

    Token(Kind kind, String text, int start) {
        this.kind = kind;
        this.text = text;
        this.span = new Span(start, start + text.length());
    }

    public Kind kind() {
        return kind;
    }

    public String text() {
        return text;
    }

    public Span span() {
        return span;
    }

    public int start() {
        return span.start();
    }

    public int end() {
        return span.end();
    }

    /** Null for plain text. */
    public Highlight.Style style() {
        return style;
    }

    void setStyle(Highlight.Style role) {
        style = role;
    }

    public boolean is(String wanted) {
        return text.equals(wanted);
    }

    /** Most keywords are also valid names; this says that the word acts as a keyword here. */
    public boolean isKeyword() {
        return style == Highlight.Style.KEYWORD && !is("true") && !is("false");
    }

    /** Whether an expression can end with it. */
    public boolean endsOperand() {
        return kind == Kind.SYMBOL ? is(")") || is("]") : !isKeyword();
    }
}
