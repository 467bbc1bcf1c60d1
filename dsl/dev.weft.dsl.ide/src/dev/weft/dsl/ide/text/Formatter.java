package dev.weft.dsl.ide.text;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Highlight;
import dev.weft.dsl.ide.Span;
import dev.weft.model.value.Unit;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Changes only the white space between tokens, so every comment stays. Blocks are indented by two spaces, with a
 * member on each line. A block that the user wrote on one line stays there if it fits, and so do the user's line breaks
 * within a statement, single blank lines, and the gap before a comment at the end of a line.
 */
public final class Formatter {
    private static final String INDENT = "  ";
    private static final int CONTINUATION = 4;
    private static final int LINE_WIDTH = 120;
    private static final Set<String> TIGHT_BEFORE = Set.of(",", ";", ")", "]", ".", "..", "..<");
    private static final Set<String> TIGHT_AFTER = Set.of("(", "[", ".", "..", "..<");
    private static final Set<String> PREFIXES = Set.of("-", "+", "!", "~");

    private final String text;
    private final String delimiter;
    private final List<Token> tokens;
    private final Map<Token, Clause> headers = new HashMap<>();
    private final Set<Token> clauseStarts = new HashSet<>();
    private final String[] spacing;
    private final Deque<Boolean> inlineBlocks = new ArrayDeque<>();
    private int column;

    /** How far the line with the current clause's start has moved, which its further lines follow. */
    private int shift;

    private Formatter(String text) {
        this.text = text;
        delimiter = Lines.delimiter(text);
        Lexed lexed = new Lexed(text);
        tokens = lexed.tokens();
        for (Clause clause : lexed.clauses()) {
            clauseStarts.add(clause.first());
            headers.put(clause.last(), clause);
        }
        spacing = spacing();
    }

    /** The text must have no syntax error. */
    public static List<Edit> format(Path file, String text) {
        return new Formatter(text).edits(file);
    }

    private List<Edit> edits(Path file) {
        List<Edit> edits = new ArrayList<>();
        boolean midClause = false;
        for (int i = 0; i <= tokens.size(); i++) {
            Span old = new Span(
                    i == 0 ? 0 : tokens.get(i - 1).end(),
                    i == tokens.size() ? text.length() : tokens.get(i).start());
            String gap = i == 0
                    ? (text.startsWith("\uFEFF") ? "\uFEFF" : "")
                    : i == tokens.size() ? delimiter : gap(i, old, midClause);
            if (!gap.equals(old.of(text))) {
                edits.add(new Edit(file, old, gap));
            }
            if (i < tokens.size()) {
                Token token = tokens.get(i);
                advance(gap + token.text(), i);
                midClause = token.kind() == Token.Kind.COMMENT ? midClause : !isBoundary(token);
            }
        }
        return edits;
    }

    private void advance(String written, int index) {
        Token token = tokens.get(index);
        column = written.contains("\n") ? written.length() - written.lastIndexOf('\n') - 1 : column + written.length();
        if (clauseStarts.contains(token)) {
            shift = column - token.text().length() - (token.start() - Lines.startOfLine(text, token.start()));
        }
        if (token.is("{")) {
            inlineBlocks.push(isInline() || fitsOnLine(index));
        } else if (token.is("}")) {
            inlineBlocks.poll();
        }
    }

    private boolean isInline() {
        return Boolean.TRUE.equals(inlineBlocks.peek());
    }

    private boolean fitsOnLine(int opening) {
        Token closing = headers.get(tokens.get(opening)).closingBrace();
        if (Lines.breaks(text, tokens.get(opening).start(), closing.start()) > 0) {
            return false;
        }
        int end = column;
        for (int i = opening + 1; tokens.get(i - 1) != closing; i++) {
            end += spacing[i].length() + tokens.get(i).text().length();
        }
        return end <= LINE_WIDTH;
    }

    private String gap(int index, Span old, boolean midClause) {
        Token previous = tokens.get(index - 1);
        Token token = tokens.get(index);
        int breaks = Lines.breaks(text, old.start(), old.end());
        if (breaks == 0 && token.kind() == Token.Kind.COMMENT) {
            return token.text().startsWith("//") && old.length() > 0 ? old.of(text) : " ";
        }
        boolean ownLine = !midClause && !isInline() && (previous.kind() != Token.Kind.COMMENT || token.is("}"));
        if (previous.is("}") && token.is("else")
                || token.is("{") && previous.kind() != Token.Kind.COMMENT && midClause
                || breaks == 0 && !ownLine) {
            return spacing[index];
        }
        int indent = INDENT.length() * (inlineBlocks.size() - (token.is("}") ? 1 : 0));
        if (midClause) {
            boolean closes = token.is(")") || token.is("]");
            int own = token.start() - Lines.startOfLine(text, token.start()) + shift;
            indent = own > indent || closes ? Math.max(own, indent) : indent + CONTINUATION;
        }
        boolean blankLine = breaks > 1 && !endsOpeningLine(index - 1) && !token.is("}");
        return delimiter.repeat(blankLine ? 2 : 1) + " ".repeat(indent);
    }

    /** Whether a token is an opening brace, or the comment beside one. */
    private boolean endsOpeningLine(int index) {
        Token token = tokens.get(index);
        return token.is("{")
                || index > 0
                        && token.kind() == Token.Kind.COMMENT
                        && tokens.get(index - 1).is("{")
                        && Lines.breaks(text, tokens.get(index - 1).end(), token.start()) == 0;
    }

    private static boolean isBoundary(Token token) {
        return token.is(";") || token.is("{") || token.is("}");
    }

    /** The gap before each token, were they all on one line. */
    private String[] spacing() {
        String[] gaps = new String[tokens.size()];
        Deque<Integer> questions = new ArrayDeque<>(List.of(0));
        Token operator = null;
        boolean afterPrefix = false;
        for (int i = 0; i < gaps.length; i++) {
            Token token = tokens.get(i);
            Token previous = tokens.get(Math.max(0, i - 1));
            boolean afterOperand = operator != null && operator.endsOperand();
            boolean endsChoice = token.is(":") && questions.element() > 0;
            boolean tight = TIGHT_BEFORE.contains(token.text())
                    || TIGHT_AFTER.contains(previous.text())
                    || afterPrefix && !token.is(previous.text()) && !token.is("=")
                    || afterPrefix && (token.is("!") || token.is("~"))
                    || (token.is("(") || token.is("[")) && afterOperand
                    || isInsideUnit(i)
                    || isInsideUnit(i - 1)
                    || token.is(":") && !endsChoice
                    || token.is("}") && previous.is("{");
            gaps[i] = tight && previous.kind() != Token.Kind.COMMENT ? "" : " ";
            if (token.is("(") || token.is("[")) {
                questions.push(0);
            } else if ((token.is(")") || token.is("]")) && questions.size() > 1) {
                questions.pop();
            } else if (token.is("?") || endsChoice) {
                questions.push(questions.pop() + (endsChoice ? -1 : 1));
            }
            afterPrefix = PREFIXES.contains(token.text()) && !afterOperand;
            operator = token.kind() == Token.Kind.COMMENT ? operator : token;
        }
        return gaps;
    }

    /** Whether a token is the slash of a unit such as {@code GB/s}. */
    private boolean isInsideUnit(int index) {
        if (index < 1 || index + 1 >= tokens.size() || !tokens.get(index).is("/")) {
            return false;
        }
        Token before = tokens.get(index - 1);
        return before.kind() == Token.Kind.WORD
                && before.style() == Highlight.Style.NUMBER
                && Unit.named(tokens.get(index + 1).text()).isPresent();
    }
}
