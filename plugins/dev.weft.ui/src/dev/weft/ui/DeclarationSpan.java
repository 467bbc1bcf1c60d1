package dev.weft.ui;

import dev.weft.dsl.ide.Highlight;
import dev.weft.dsl.ide.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A design or a study in a text, from its keyword to its closing brace. */
public record DeclarationSpan(String name, Span span) {
    public static List<DeclarationSpan> designs(String text) {
        return in(text, "design");
    }

    public static List<DeclarationSpan> studies(String text) {
        return in(text, "study");
    }

    /** It needs no parser, so it is quick and copes with a half-typed text. */
    private static List<DeclarationSpan> in(String text, String kind) {
        List<Highlight> words = new ArrayList<>();
        BitSet inert = new BitSet();
        for (Highlight highlight : Highlight.of(text)) {
            if (highlight.style() == Highlight.Style.COMMENT || highlight.style() == Highlight.Style.STRING) {
                inert.set(highlight.span().start(), highlight.span().end());
            } else {
                words.add(highlight);
            }
        }
        List<DeclarationSpan> found = new ArrayList<>();
        int limit = text.length();
        for (int i = words.size() - 2; i >= 0; i--) {
            Span keyword = words.get(i).span();
            Highlight name = words.get(i + 1);
            if (words.get(i).style() == Highlight.Style.KEYWORD
                    && name.style() == Highlight.Style.DECLARATION
                    && keyword.of(text).equals(kind)) {
                Span span = new Span(keyword.start(), end(text, keyword.end(), limit, inert));
                found.add(0, new DeclarationSpan(name.span().of(text), span));
                limit = keyword.start();
            }
        }
        return found;
    }

    private static int end(String text, int start, int limit, BitSet inert) {
        int depth = 0;
        for (int i = inert.nextClearBit(start); i < limit; i = inert.nextClearBit(i + 1)) {
            if (text.charAt(i) == '{') {
                depth++;
            } else if (text.charAt(i) == '}' && --depth == 0) {
                return i + 1;
            }
        }
        return limit;
    }
}
