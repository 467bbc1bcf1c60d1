package dev.weft.engine.format.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write numbers. Each may group thousands with the other's decimal mark. */
public enum Notation {
    POINT('.', ','),
    COMMA(',', '.');

    /** Enough for every digit of any {@code f64}. */
    static final int MAX_LENGTH = 1100;

    static final int MAX_EXPONENT = 999;

    private static final int DIGITS_IN_LONG = 18;
    private static final Pattern HEX = Pattern.compile("([+-]?)0x(\\p{XDigit}+)");
    private static final Pattern NOT_FINITE = Pattern.compile("[+-]?(nan|inf|infinity|\u221E)");
    private static final Pattern HUGE_EXPONENT = Pattern.compile("[+-]?[\\d.,]+e[+-]?0*[1-9]\\d{3,}");

    private final char decimalMark;
    private final Pattern decimal;

    Notation(char decimalMark, char groupMark) {
        this.decimalMark = decimalMark;
        String grouped = "[1-9]\\d{0,2}(?:[" + groupMark + "'\u2019\u00A0\u2009\u202F]\\d{3})++(?![^e]*e)";
        String mark = "[" + decimalMark + "]";
        this.decimal = Pattern.compile(
                "[+-]?(?=" + mark + "?\\d)(?:" + grouped + "|\\d*+)(?:" + mark + "\\d*+)?(?:e[+-]?0*\\d{1,3})?");
    }

    public static boolean isNumber(String cell) {
        return POINT.accepts(cell) || COMMA.accepts(cell);
    }

    static boolean exceedsLimits(String cell) {
        return cell.length() > MAX_LENGTH || HUGE_EXPONENT.matcher(plain(cell)).matches();
    }

    static boolean isShortInteger(String cell) {
        int first = cell.startsWith("-") ? 1 : 0;
        for (int i = first; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return cell.length() > first && cell.length() <= DIGITS_IN_LONG;
    }

    public boolean accepts(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return false;
        }
        String text = plain(cell);
        return decimal.matcher(text).matches()
                || HEX.matcher(text).matches()
                || NOT_FINITE.matcher(text).matches();
    }

    /** The value of an accepted cell. Whole numbers that fit are {@link Long}s, however they are written. */
    public Number parse(String cell) {
        if (isShortInteger(cell) && !cell.startsWith("-0")) {
            return Long.valueOf(cell);
        }
        String text = plain(cell);
        boolean negative = text.startsWith("-");
        Matcher hex = HEX.matcher(text);
        if (hex.matches()) {
            return narrowest(new BigDecimal(new BigInteger(hex.group(1) + hex.group(2), 16)));
        }
        if (text.endsWith("nan")) {
            return Double.NaN;
        }
        if (NOT_FINITE.matcher(text).matches()) {
            return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        BigDecimal value = new BigDecimal(withoutGrouping(text));
        if (negative && value.signum() == 0) {
            return -0.0;
        }
        return narrowest(value);
    }

    private String withoutGrouping(String text) {
        StringBuilder bare = new StringBuilder(text.length());
        for (char c : text.toCharArray()) {
            if (c == decimalMark) {
                bare.append('.');
            } else if ("0123456789e+-".indexOf(c) >= 0) {
                bare.append(c);
            }
        }
        return bare.toString();
    }

    private static Number narrowest(BigDecimal value) {
        if (value.stripTrailingZeros().scale() <= 0 && value.toBigInteger().bitLength() < Long.SIZE) {
            return value.longValue();
        }
        return value;
    }

    /** Word processors set a minus sign or a dash where a hyphen was typed. */
    private static String plain(String cell) {
        return cell.toLowerCase(Locale.ROOT).replace('\u2212', '-').replace('\u2013', '-');
    }
}
