package dev.weft.formats.dot;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.formats.dot.Token.Kind;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;

/** Splits DOT text into located tokens, one at a time. */
final class DotLexer {
    private static final String SYMBOLS = "{}[]=;,:";

    private final String file;
    private final String text;
    private int position;
    private int line = 1;
    private int lineStart;

    DotLexer(String file, String text) {
        this.file = file;
        this.text = text;
    }

    Token next() {
        Location endOfLastToken = here();
        skipBlanks();
        if (atEnd()) {
            return new Token(Kind.END, "", endOfLastToken);
        }
        Location start = here();
        int from = position;
        char first = text.charAt(position);
        if (first == '"' || first == '<') {
            return concatenation(start);
        }
        Kind kind = Kind.SYMBOL;
        if (at("->") || at("--")) {
            position += 2;
        } else if (SYMBOLS.indexOf(first) >= 0) {
            position++;
        } else if (isWordPart(first) || atNegativeNumber()) {
            kind = Kind.WORD;
            do {
                position++;
            } while (!atEnd() && isWordPart(text.charAt(position)));
        } else {
            throw new ModelException(
                    start,
                    "unexpected " + Excerpts.quote(String.valueOf(first))
                            + "; a name or value that holds it needs double quotes");
        }
        return new Token(kind, text.substring(from, position), covering(start, from));
    }

    private boolean atNegativeNumber() {
        return at("-") && position + 1 < text.length() && "0123456789.".indexOf(text.charAt(position + 1)) >= 0;
    }

    /** Wider than DOT's rule, so that {@code 0x1f} and {@code a.b} stay whole where Graphviz would split them. */
    private static boolean isWordPart(char c) {
        return c < 0x80 ? Character.isLetterOrDigit(c) || c == '_' || c == '.' : !isBlank(c);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    private Token concatenation(Location start) {
        int from = position;
        StringBuilder value = new StringBuilder();
        Kind kind = at("<") ? Kind.HTML : Kind.QUOTED;
        while (true) {
            if (at("<")) {
                int inside = position + 1;
                skipHtml(here());
                value.append(text, inside, position - 1);
            } else {
                appendQuoted(value);
            }
            Location location = covering(start, from);
            skipBlanks();
            if (!at("+")) {
                return new Token(kind, value.toString(), location);
            }
            Location plus = here();
            position++;
            skipBlanks();
            if (!at("\"") && !at("<")) {
                throw new ModelException(plus, "expected a quoted string after `+`");
            }
        }
    }

    private void appendQuoted(StringBuilder value) {
        Location start = here();
        position++;
        while (!at("\"")) {
            if (atEnd()) {
                throw unclosed(start, "string");
            } else if (at("\\\"")) {
                position++;
                value.append(take());
            } else if (at("\\\\")) {
                value.append(take()).append(take());
            } else if (at("\\\n") || at("\\\r\n")) {
                skipRestOfLine();
                take();
            } else if (at("\r\n")) {
                position++;
            } else {
                value.append(take());
            }
        }
        position++;
    }

    private void skipHtml(Location start) {
        int depth = 0;
        do {
            if (atEnd()) {
                throw unclosed(start, "HTML string");
            }
            char c = take();
            if (c == '<') {
                depth++;
            } else if (c == '>') {
                depth--;
            }
        } while (depth > 0);
    }

    private void skipBlanks() {
        while (!atEnd()) {
            if (isBlank(text.charAt(position))) {
                take();
            } else if (at("#") || at("//")) {
                skipRestOfLine();
            } else if (at("/*")) {
                skipBlockComment();
            } else {
                return;
            }
        }
    }

    private void skipRestOfLine() {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
    }

    private void skipBlockComment() {
        int close = text.indexOf("*/", position + 2);
        if (close < 0) {
            throw unclosed(here(), "comment");
        }
        while (position < close + 2) {
            take();
        }
    }

    private static ModelException unclosed(Location start, String what) {
        return new ModelException(start, "this " + what + " is never closed; is the file truncated?");
    }

    private char take() {
        char c = text.charAt(position++);
        if (c == '\n') {
            line++;
            lineStart = position;
        }
        return c;
    }

    private boolean at(String expected) {
        return text.startsWith(expected, position);
    }

    private boolean atEnd() {
        return position == text.length();
    }

    private Location here() {
        return new Location(file, line, position - lineStart + 1);
    }

    private Location covering(Location start, int from) {
        return new Location(file, start.line(), start.column(), position - from);
    }
}
