package dev.weft.ui;

import dev.weft.dsl.ide.Highlight;
import dev.weft.dsl.ide.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A design in a text, from its keyword to its closing brace. */
public record DesignSpan(String name, Span span) {
    /** It needs no parser, so it is quick and copes with a half-typed text. */
    public static List<DesignSpan> in(String text) {
        List<Highlight> words = new ArrayList<>();
        BitSet inert = new BitSet();
        for (Highlight highlight : Highlight.of(text)) {
            if (highlight.style() == Highlight.Style.COMMENT || highlight.style() == Highlight.Style.STRING) {
                inert.set(highlight.span().start(), highlight.span().end());
            } else {
                words.add(highlight);
            }
        }
        List<DesignSpan> designs = new ArrayList<>();
        int limit = text.length();
        for (int i = words.size() - 2; i >= 0; i--) {
            Span keyword = words.get(i).span();
            Highlight name = words.get(i + 1);
            if (words.get(i).style() == Highlight.Style.KEYWORD
                    && name.style() == Highlight.Style.DECLARATION
                    && keyword.of(text).equals("design")) {
                Span span = new Span(keyword.start(), end(text, keyword.end(), limit, inert));
                designs.add(0, new DesignSpan(name.span().of(text), span));
                limit = keyword.start();
            }
        }
        return designs;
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
