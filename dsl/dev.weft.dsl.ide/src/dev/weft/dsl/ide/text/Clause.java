package dev.weft.dsl.ide.text;

import java.util.List;

/**
 * The tokens up to and with the next {@code ;} or brace, without comments: a statement, a member or a header. Words
 * left before a closing brace or the end of the file are a clause too.
 */
public final class Clause {
    private final List<Token> tokens;
    private final Clause header;
    private Token closingBrace;

    Clause(List<Token> tokens, Clause header) {
        this.tokens = List.copyOf(tokens);
        this.header = header;
    }

    public List<Token> tokens() {
        return tokens;
    }

    /** The header of the block around it; null at the top of the file. */
    public Clause header() {
        return header;
    }

    public Token first() {
        return tokens.get(0);
    }

    public Token last() {
        return tokens.get(tokens.size() - 1);
    }

    public boolean opensBlock() {
        return last().is("{");
    }

    /** The brace that closes its block, or null. */
    public Token closingBrace() {
        return closingBrace;
    }

    void setClosingBrace(Token brace) {
        closingBrace = brace;
    }

    /** Whether the block of a header holds nodes and edges. */
    public static boolean holdsGraph(Clause block) {
        int size = block == null ? 0 : block.tokens.size();
        return size > 3
                && block.first().is("kernel")
                && block.tokens.get(size - 3).is("is")
                && block.tokens.get(size - 2).is("graph");
    }

    /** Whether the block of a header holds kernel code, not members or a graph. */
    public static boolean holdsCode(Clause block) {
        for (Clause around = block; around != null && !holdsGraph(around); around = around.header) {
            Token first = around.first();
            boolean isRoutine = around.header == null && (first.is("kernel") || first.is("function"));
            if (isRoutine
                    || around.header != null
                            && around.tokens.size() == 2
                            && !first.is("mapping")
                            && !first.is("else")) {
                return true;
            }
        }
        return false;
    }
}
