package dev.weft.formats.text;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.Separator;
import dev.weft.engine.format.text.Span;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the titles and column names above a table from a first row of numbers that has a mistake in it. */
final class Headings {
    static final String HINT = "; if this line is a title or header, start it with #";

    private static final int MAX_EXAMINED = 2000;
    private static final Pattern PUNCTUATION = Pattern.compile("[\\s\\h,;|\"]+");
    private static final Pattern WORD = Pattern.compile("[^\\p{L}\\d]*+\\p{L}.*");
    private static final Pattern MISSING_VALUE = Pattern.compile("(?i)n/?a|null|none|[-?.]|#.*[A!?]");
    private static final Pattern LETTER_FOR_DIGIT = Pattern.compile("[-+]?[OolI][.,]?\\d[\\d.,]*");

    private Headings() {}

    /** Whether a row or cell is meant as numbers: it has digits, and words do not prevail. */
    static boolean looksNumeric(Span span) {
        List<String> parts = PUNCTUATION
                .splitAsStream(start(span))
                .filter(part -> !part.isEmpty())
                .toList();
        long numbers = parts.stream().filter(Notation::isNumber).count();
        long words = parts.stream().filter(Headings::isWord).count();
        if (words == 0) {
            return numbers > 0 || start(span).chars().anyMatch(Character::isDigit);
        }
        return numbers > words || numbers == words && !isWord(parts.get(0));
    }

    private static boolean isWord(String part) {
        return WORD.matcher(part).matches() && !Notation.isNumber(part);
    }

    /** Refuses a row of words that is as wide as the table and has a cell that could be data. */
    static void check(Span heading, Separator separator, int width) {
        if (separator.count(heading) != width) {
            return;
        }
        boolean[] hasData = {false};
        separator.split(heading, cell -> hasData[0] |= looksNumeric(cell) || width == 1 && isFailedNumber(cell));
        if (hasData[0]) {
            separator.split(heading, cell -> {
                if (!cell.isEmpty() && !Notation.isNumber(cell.text())) {
                    throw cell.fault(Excerpts.quote(cell.text()) + " is not a number" + HINT);
                }
            });
        }
    }

    private static boolean isFailedNumber(Span cell) {
        String text = start(cell);
        return MISSING_VALUE.matcher(text).matches()
                || LETTER_FOR_DIGIT.matcher(text).matches();
    }

    private static String start(Span span) {
        return span.part(span.start(), Math.min(span.end(), span.start() + MAX_EXAMINED))
                .text();
    }
}
