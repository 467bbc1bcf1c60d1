package dev.weft.formats.c;

import dev.weft.formats.c.code.Operator;
import dev.weft.formats.c.code.Term;
import dev.weft.formats.c.code.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses the extent of an array, which clang's tree holds only as text. */
final class Extents {
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\w$]+|<<|>>|\\S");
    private static final Pattern NUMBER = Pattern.compile("(0[xX]\\p{XDigit}{1,7}|0[0-7]{0,9}|[1-9]\\d{0,8})[uUlL]*");

    private final Deque<String> tokens;
    private final Function<String, Optional<Term>> names;

    private Extents(String text, Function<String, Optional<Term>> names) {
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        this.names = names;
    }

    /** Empty unless the text has only integers, names of integers, parentheses and arithmetic. */
    static Optional<Term> parse(String text, Function<String, Optional<Term>> names) {
        Extents parser = new Extents(text, names);
        return parser.binary(0).filter(any -> parser.tokens.isEmpty());
    }

    private Optional<Term> binary(int precedence) {
        Optional<Term> left = primary();
        while (left.isPresent()) {
            Optional<Operator> next = Operator.binary(tokens.peek()).filter(found -> found.precedence() >= precedence);
            if (next.isEmpty()) {
                break;
            }
            tokens.pop();
            Term first = left.get();
            left = binary(next.get().precedence() + 1).map(right -> Terms.binary(next.get(), first, right));
        }
        return left;
    }

    private Optional<Term> primary() {
        String token = Objects.toString(tokens.poll(), ")");
        if (token.equals("(")) {
            return binary(0).filter(any -> ")".equals(tokens.poll()));
        }
        Matcher number = NUMBER.matcher(token);
        return number.matches()
                ? Optional.of(Terms.of(Integer.decode(number.group(1))))
                : names.apply(token).filter(term -> !term.type().isFloat()).map(Terms::index);
    }
}
