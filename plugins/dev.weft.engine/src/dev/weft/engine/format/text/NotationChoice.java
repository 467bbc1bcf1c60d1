package dev.weft.engine.format.text;

import java.util.EnumMap;
import java.util.Map;

/** Checks that cells are numbers, and learns from them which notation the file uses. */
public final class NotationChoice {
    private final Separator separator;

    /** For each notation, the first cell that only it accepts. */
    private final Map<Notation, Span> proofs = new EnumMap<>(Notation.class);

    /** The first cell that the notations read differently, like {@code 1,234}. */
    private Span ambiguous;

    public NotationChoice(Separator separator) {
        this.separator = separator;
    }

    /** The hint ends the message for a cell that is no number. */
    public void check(Span cell, String hint) {
        String text = cell.text();
        if (Notation.isShortInteger(text)) {
            return;
        }
        Notation likely = proofs.containsKey(Notation.COMMA) ? Notation.COMMA : Notation.POINT;
        Notation other = likely == Notation.COMMA ? Notation.POINT : Notation.COMMA;
        boolean fitsLikely = likely.accepts(text);
        if (fitsLikely && !proofs.isEmpty()) {
            return;
        }
        boolean fitsOther = other.accepts(text);
        if (fitsLikely != fitsOther) {
            proofs.put(fitsLikely ? likely : other, cell);
        } else if (!fitsLikely) {
            throw cell.fault((text.isEmpty() ? "an empty cell" : Excerpts.quote(text)) + whyNoNumber(text, hint));
        } else if (ambiguous == null && isAmbiguous(text)) {
            ambiguous = cell;
        }
        if (proofs.size() > 1) {
            throw cell.fault(Excerpts.quote(text) + " and the earlier "
                    + Excerpts.quote(proofs.get(likely).text())
                    + " disagree on the decimal mark; use either points or commas in a file");
        }
    }

    private static String whyNoNumber(String text, String hint) {
        if (Notation.exceedsLimits(text)) {
            return " is beyond the limits for a number: " + Notation.MAX_LENGTH + " characters, and exponents up to "
                    + Notation.MAX_EXPONENT;
        }
        return " is not a number" + hint;
    }

    /** A point is in doubt only between semicolons, which is how spreadsheets that use decimal commas save. */
    private boolean isAmbiguous(String text) {
        return (text.contains(",") || separator == Separator.SEMICOLON)
                && !Notation.POINT.parse(text).equals(Notation.COMMA.parse(text));
    }

    public Notation result() {
        if (proofs.isEmpty() && ambiguous != null) {
            String text = ambiguous.text();
            throw ambiguous.fault(Excerpts.quote(text) + " is ambiguous: it may mean " + Notation.POINT.parse(text)
                    + " or " + Notation.COMMA.parse(text) + "; leave out the thousands separator, or write " + text
                    + "0 for the fraction");
        }
        return proofs.containsKey(Notation.COMMA) ? Notation.COMMA : Notation.POINT;
    }
}
