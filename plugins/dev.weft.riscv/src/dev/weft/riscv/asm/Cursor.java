package dev.weft.riscv.asm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the tokens of one statement, after its first. */
final class Cursor {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([0-7]{1,3})|x(\\p{XDigit}{1,2})|(.))");

    private final Source source;
    private final List<Token> tokens;
    private int next = 1;

    Cursor(Source source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    /** The mnemonic or directive. */
    Token head() {
        return tokens.get(0);
    }

    boolean atEnd() {
        return next == tokens.size();
    }

    /** The next token, or the last one at the end: where to report what comes. */
    Token here() {
        return tokens.get(Math.min(next, tokens.size() - 1));
    }

    boolean sees(String text) {
        return !atEnd() && here().is(text);
    }

    /** Whether all that is left is one token in parentheses. */
    boolean seesBareBase() {
        return sees("(") && tokens.size() - next == 3;
    }

    boolean accept(String text) {
        boolean found = sees(text);
        next += found ? 1 : 0;
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            throw expected("`" + text + "`");
        }
    }

    void expectEnd() {
        if (!atEnd()) {
            throw expected("the end of the statement");
        }
    }

    Token take(String what) {
        if (atEnd()) {
            throw expected(what);
        }
        return tokens.get(next++);
    }

    Token take(Token.Kind kind, String what) {
        if (here().kind() != kind) {
            throw expected(what);
        }
        return take(what);
    }

    ModelException expected(String what) {
        return error(here(), "expected " + what + (atEnd() ? " after " : ", but found ") + here().quoted());
    }

    ModelException error(Token token, String message) {
        return new ModelException(locate(token), message);
    }

    Location locate(Token token) {
        return source.locate(token.offset(), token.length());
    }

    /** The bytes of a string or a character, whose closing quote GNU makes optional. */
    static byte[] bytesOf(Token token) {
        String text = token.text();
        int end = token.kind() == Token.Kind.STRING ? text.length() - 1 : text.startsWith("'\\") ? 3 : 2;
        String raw = new String(text.substring(1, end).getBytes(UTF_8), ISO_8859_1);
        return ESCAPE.matcher(raw)
                .replaceAll(escape -> {
                    int code = escape.group(1) != null
                            ? Integer.parseInt(escape.group(1), 8)
                            : escape.group(2) != null ? Integer.parseInt(escape.group(2), 16) : named(escape.group(3));
                    return Matcher.quoteReplacement(Character.toString(code & 0xff));
                })
                .getBytes(ISO_8859_1);
    }

    private static char named(String letter) {
        int index = "bfnrt".indexOf(letter);
        return index < 0 ? letter.charAt(0) : "\b\f\n\r\t".charAt(index);
    }
}
