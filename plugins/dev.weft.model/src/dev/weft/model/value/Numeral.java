package dev.weft.model.value;

import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.NumberLiteral;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number literal, taken apart.
 *
 * @param decimal false for hexadecimal and binary, which C may type as unsigned
 * @param suffix C's suffix in lower case: any of u, l, ul and f, or empty
 */
public record Numeral(BigDecimal amount, boolean integral, boolean decimal, String suffix, Optional<Unit> unit) {
    private static final int MAX_LENGTH = 100;
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX](\\p{XDigit}+)(.*)");
    private static final Pattern BINARY = Pattern.compile("0[bB]([01]+)(.*)");
    private static final Pattern DECIMAL = Pattern.compile("(\\d+(\\.\\d+)?([eE][+-]?\\d{1,3})?)([^\\d.\\s].*|)");
    private static final Pattern INTEGER_SUFFIX = Pattern.compile("u?l{0,2}|l{1,2}u");

    public static Numeral of(NumberLiteral literal) {
        String text = literal.getText();
        if (text.length() > MAX_LENGTH) {
            throw Sources.error(literal, "a number has at most " + MAX_LENGTH + " characters");
        }
        Matcher match = HEXADECIMAL.matcher(text);
        if (match.matches()) {
            return of(literal, new BigDecimal(new BigInteger(match.group(1), 16)), true, false, match.group(2));
        }
        match = BINARY.matcher(text);
        if (match.matches()) {
            return of(literal, new BigDecimal(new BigInteger(match.group(1), 2)), true, false, match.group(2));
        }
        match = DECIMAL.matcher(text);
        if (!match.matches()) {
            throw Sources.error(literal, Wording.quote(text) + " is not a number");
        }
        BigDecimal amount = new BigDecimal(match.group(1));
        boolean integral = match.group(2) == null && match.group(3) == null;
        if (integral && text.charAt(0) == '0' && amount.compareTo(BigDecimal.valueOf(7)) > 0) {
            throw Sources.error(literal, "in C " + Wording.quote(text) + " would be octal; leave out the leading zero");
        }
        if (Double.isInfinite(amount.doubleValue())) {
            throw Sources.error(literal, Wording.quote(text) + " is too large for `f64`");
        }
        return of(literal, amount, integral, true, match.group(4));
    }

    private static Numeral of(
            NumberLiteral literal, BigDecimal amount, boolean integral, boolean decimal, String tail) {
        String suffix = tail.toLowerCase(Locale.ROOT);
        boolean isSuffix =
                suffix.isEmpty() || (integral ? INTEGER_SUFFIX.matcher(suffix).matches() : suffix.equals("f"));
        if (!isSuffix && literal.getUnit() != null) {
            throw Sources.error(literal, Wording.quote(Sources.textOf(literal)) + " is not a number");
        }
        Optional<Unit> unit = Optional.ofNullable(isSuffix ? literal.getUnit() : tail)
                .map(symbol -> Unit.named(symbol).orElseThrow(() -> unknownUnit(literal, symbol)));
        return new Numeral(amount, integral, decimal, isSuffix ? suffix : "", unit);
    }

    private static ModelException unknownUnit(NumberLiteral literal, String symbol) {
        String hint = symbol.equalsIgnoreCase("f")
                ? "; a literal of type `f32` needs a point, as in `1.0f`"
                : Wording.didYouMean(symbol, Unit.symbols());
        if (hint.isEmpty() && literal.getUnit() != null) {
            hint = "; is a `;` or an operator missing after the number?";
        }
        return Sources.error(literal, "unknown unit " + Wording.quote(symbol) + hint);
    }

    public Value value() {
        if (unit.isPresent() && !unit.get().dimension().equals(Dimension.NONE)) {
            return new Value.Quantity(
                    amount.multiply(unit.get().factor()), unit.get().dimension());
        }
        if (integral) {
            return new Value.Int(amount.toBigIntegerExact());
        }
        return new Value.Real(suffix.equals("f") ? amount.floatValue() : amount.doubleValue());
    }
}
