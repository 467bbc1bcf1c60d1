package dev.weft.dsl.ide.assist;

import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.text.Clause;
import dev.weft.dsl.ide.text.Lexed;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.dsl.ide.text.Token;
import java.util.List;
import java.util.Optional;

/**
 * What has been typed before a caret in its clause.
 *
 * @param prefix the part of the word that is being completed
 * @param before the clause's tokens up to that word
 * @param block the header of the block around it, or null
 */
record Caret(String text, Span prefix, List<Token> before, Clause block) {
    /** Parses as a setting and as a statement, and so holds the caret's place in any block. */
    private static final String PLACEHOLDER = "_=_;";

    private static final String EDGE_PLACEHOLDER = "_->_;";

    static Caret at(String text, int offset) {
        int start = offset;
        while (start > 0 && (Character.isLetterOrDigit(text.charAt(start - 1)) || text.charAt(start - 1) == '_')) {
            start--;
        }
        // In `200M`, the word is the unit.
        while (start < offset && Character.isDigit(text.charAt(start))) {
            start++;
        }
        Lexed lexed = new Lexed(text.substring(0, start) + " _");
        Clause clause = lexed.clauses().get(lexed.clauses().size() - 1);
        return new Caret(
                text,
                new Span(start, offset),
                clause.tokens().subList(0, clause.tokens().size() - 1),
                clause.header());
    }

    boolean atStart() {
        return before.isEmpty();
    }

    /** The text of a token, counted back from the caret from 1; empty if there is none. */
    String back(int count) {
        return count > before.size() ? "" : before.get(before.size() - count).text();
    }

    boolean afterKeyword(String keyword) {
        return back(1).equals(keyword) && before.get(before.size() - 1).isKeyword();
    }

    boolean afterOperand() {
        return !atStart() && before.get(before.size() - 1).endsOperand();
    }

    boolean afterNumber() {
        return !atStart() && before.get(before.size() - 1).kind() == Token.Kind.NUMBER;
    }

    String firstWord() {
        return atStart() ? "" : before.get(0).text();
    }

    boolean has(String token) {
        return before.stream().anyMatch(each -> each.is(token));
    }

    /** The name before the innermost parenthesis that is open. */
    Optional<String> callee() {
        int depth = 0;
        for (int i = before.size() - 1; i > 0; i--) {
            depth += before.get(i).is(")") ? 1 : before.get(i).is("(") ? -1 : 0;
            if (depth < 0) {
                return Optional.of(before.get(i - 1).text());
            }
        }
        return Optional.empty();
    }

    int clauseStart() {
        return atStart() ? prefix.start() : before.get(0).start();
    }

    /** The text with a placeholder instead of the clause, as far as the end of the caret's line. */
    String draft() {
        String line = text.substring(prefix.end(), Lines.endOfLine(text, prefix.end()));
        Optional<Token> boundary = new Lexed(line)
                .tokens().stream()
                        .filter(token ->
                                token.is(";") || token.is("{") || token.is("}") || token.kind() == Token.Kind.COMMENT)
                        .findFirst();
        int end = prefix.end()
                + boundary.map(token -> token.is(";") ? token.end() : token.start())
                        .orElse(line.length());
        boolean opens = boundary.filter(token -> token.is("{")).isPresent();
        String standIn = block == null
                ? (opens && !atStart() ? "design _ " : "const " + PLACEHOLDER)
                : Clause.holdsGraph(block) ? EDGE_PLACEHOLDER : PLACEHOLDER + (opens ? "if true" : "");
        return text.substring(0, clauseStart()) + standIn + text.substring(end);
    }
}
