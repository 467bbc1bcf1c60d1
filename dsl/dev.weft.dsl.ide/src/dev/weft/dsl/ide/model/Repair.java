package dev.weft.dsl.ide.model;

import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.text.Clause;
import dev.weft.dsl.ide.text.Lexed;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.dsl.ide.text.Token;
import dev.weft.dsl.parse.Parser;
import dev.weft.model.source.ModelException;
import dev.weft.model.syntax.Model;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes a half-typed text parse, by blanking what is broken. Every character that is left keeps its offset. This
 * keeps far more of a file than the parser's own recovery, which gives up on all that follows a broken declaration.
 */
final class Repair {
    private static final int MAX_ATTEMPTS = 16;
    private static final Set<String> DECLARATIONS = Set.of("architecture", "kernel", "function", "design", "study");

    private Repair() {}

    /** Returns the model, and whether the text needed no repair. */
    static Map.Entry<Model, Boolean> parse(Parser parser, String file, String text) {
        String attempt = text;
        for (int count = 0; count < MAX_ATTEMPTS; count++) {
            try {
                return Map.entry(parser.parseSyntax(file, attempt), count == 0);
            } catch (ModelException e) {
                Lexed lexed = new Lexed(attempt);
                attempt = lexed.unclosed().isEmpty()
                        ? blankFault(
                                attempt,
                                lexed,
                                Lines.spanOf(attempt, e.diagnostics().get(0).location())
                                        .start())
                        : closeBlocks(attempt, lexed);
            } catch (StackOverflowError e) {
                break;
            }
        }
        return Map.entry(parser.parseSyntax(file, ""), false);
    }

    /**
     * Closes the open blocks, and empties the kernels and functions that do not hold an offset. That is most of a
     * large file, and nothing in them can be named from outside.
     */
    static String focus(String text, int offset) {
        Lexed lexed = new Lexed(text);
        boolean balanced = lexed.unclosed().isEmpty();
        char[] focused = (balanced ? text : closeBlocks(text, lexed)).toCharArray();
        for (Clause clause : lexed.clauses()) {
            if (clause.header() == null && clause.closingBrace() != null && Clause.holdsCode(clause)) {
                Span body = new Span(clause.last().end(), clause.closingBrace().start());
                if (!body.touches(offset)) {
                    blank(focused, body.start(), body.end());
                }
            }
        }
        return new String(focused);
    }

    /** Closes the open blocks before the next declaration that starts a line, or else at the end. */
    private static String closeBlocks(String text, Lexed lexed) {
        char[] repaired = text.toCharArray();
        List<Token> tokens = lexed.tokens();
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.kind() == Token.Kind.COMMENT && depth > 0) {
                blank(repaired, token.start(), token.end());
            }
            if (DECLARATIONS.contains(token.text()) && token.start() == Lines.startOfLine(text, token.start())) {
                for (int at = token.start() - 1; depth > 0 && at >= 0 && Character.isWhitespace(repaired[at]); at--) {
                    repaired[at] = '}';
                    depth--;
                }
            }
            depth = Math.max(0, depth + (token.is("{") ? 1 : token.is("}") ? -1 : 0));
        }
        return new String(repaired) + "\n" + "}".repeat(depth);
    }

    /** Blanks the first line of the faulty clause, since an unfinished line runs into a sound one. */
    private static String blankFault(String text, Lexed lexed, int fault) {
        char[] repaired = text.toCharArray();
        Clause clause = null;
        for (Clause candidate : lexed.clauses()) {
            clause = candidate.first().start() <= fault ? candidate : clause;
        }
        if (clause == null || fault >= clause.last().end() && (clause.last().is(";") || clause.opensBlock())) {
            lexed.tokenAt(fault + 1).ifPresent(stray -> blank(repaired, stray.start(), stray.end()));
            return new String(repaired);
        }
        int lineEnd = Lines.endOfLine(text, clause.first().start());
        Token last = clause.tokens().stream()
                .filter(token -> token.start() < lineEnd)
                .reduce((a, b) -> b)
                .orElseThrow();
        boolean wholeBlock = last == clause.last() && clause.closingBrace() != null;
        blank(
                repaired,
                clause.first().start(),
                wholeBlock ? clause.closingBrace().end() : last.end());
        return new String(repaired);
    }

    private static void blank(char[] text, int start, int end) {
        for (int i = start; i < end; i++) {
            text[i] = text[i] == '\n' ? '\n' : ' ';
        }
    }
}
