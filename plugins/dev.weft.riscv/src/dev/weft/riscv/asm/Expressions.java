package dev.weft.riscv.asm;

import dev.weft.model.source.Wording;
import dev.weft.riscv.isa.Field;
import dev.weft.riscv.isa.Registers;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Evaluates one expression in 64 bits, with GNU's precedence, which is not C's. */
final class Expressions {
    private static final Map<String, Integer> PRECEDENCE =
            Map.of("+", 1, "-", 1, "|", 2, "&", 2, "^", 2, "*", 3, "/", 3, "%", 3, "<<", 3, ">>", 3);
    private static final Pattern NUMBERED_LABEL = Pattern.compile("\\d+[fb]");
    private static final int MAX_DEPTH = 100;
    private static final int LOW_BITS = 12;

    private final Pass pass;
    private final Cursor cursor;
    private int depth;

    Expressions(Pass pass, Cursor cursor) {
        this.pass = pass;
        this.cursor = cursor;
    }

    /** The signed low part of a value, for {@code addi}. */
    static int low(long value) {
        return (int) value << -LOW_BITS >> -LOW_BITS;
    }

    /** What {@code lui} must load, so that adding {@link #low} gives the value. */
    static int high(long value) {
        return (int) (value - low(value) >> LOW_BITS) & Field.UPPER.most();
    }

    long read() {
        return binary(1);
    }

    private long binary(int weakest) {
        long value = unary();
        while (!cursor.atEnd() && PRECEDENCE.getOrDefault(cursor.here().text(), 0) >= weakest) {
            Token operator = cursor.take("an operator");
            value = apply(operator, value, binary(PRECEDENCE.get(operator.text()) + 1));
        }
        return value;
    }

    private long apply(Token operator, long a, long b) {
        if (b == 0 && (operator.is("/") || operator.is("%"))) {
            pass.blame(cursor, operator, () -> "division by zero");
            return 0;
        }
        boolean shiftsAllOut = b < 0 || b >= Long.SIZE;
        return switch (operator.text()) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "|" -> a | b;
            case "&" -> a & b;
            case "^" -> a ^ b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "%" -> a % b;
            case "<<" -> shiftsAllOut ? 0 : a << b;
            default -> shiftsAllOut ? 0 : a >>> b;
        };
    }

    private long unary() {
        Token token = cursor.take("a value");
        if (++depth > MAX_DEPTH) {
            throw cursor.error(token, "an expression may be nested " + MAX_DEPTH + " deep at most");
        }
        long value =
                switch (token.kind()) {
                    case NAME -> symbol(token);
                    case NUMBER -> number(token);
                    case CHARACTER -> Byte.toUnsignedInt(Cursor.bytesOf(token)[0]);
                    case SIGN, STRING -> prefixed(token);
                };
        depth--;
        return value;
    }

    private long prefixed(Token sign) {
        return switch (sign.text()) {
            case "+" -> unary();
            case "-" -> -unary();
            case "~" -> ~unary();
            case "!" -> unary() == 0 ? 1 : 0;
            case "(" -> closed();
            case "%" -> relocation(cursor.take(Token.Kind.NAME, "`hi` or `lo`"));
            default -> throw cursor.error(sign, "expected a value, but found " + sign.quoted());
        };
    }

    private long closed() {
        long value = read();
        cursor.expect(")");
        return value;
    }

    private long relocation(Token name) {
        cursor.expect("(");
        long value = closed();
        int here = pass.layout().address();
        return switch (name.text()) {
            case "hi" -> high(value);
            case "lo" -> low(value);
            case "pcrel_hi" -> {
                pass.symbols().keepDistance(here, value - here);
                yield high(value - here);
            }
            case "pcrel_lo" -> {
                Optional<Long> distance = pass.symbols().distanceAt(value);
                if (distance.isEmpty()) {
                    pass.blame(cursor, name, () -> "`%pcrel_lo` takes the label of an instruction with `%pcrel_hi`");
                }
                yield low(distance.orElse(0L));
            }
            default ->
                throw cursor.error(
                        name, "the relocations are `%hi`, `%lo`, `%pcrel_hi` and `%pcrel_lo`, not " + name.quoted());
        };
    }

    private long symbol(Token name) {
        if (name.is(".")) {
            return pass.layout().address();
        }
        if (cursor.accept("@")) {
            cursor.expect("plt");
        }
        Optional<Long> value = pass.symbols().find(name.text());
        if (value.isEmpty()) {
            pass.blame(
                    cursor,
                    name,
                    () -> Registers.named(name.text()).isPresent()
                            ? "expected a value, but found the register " + name.quoted()
                            : name.quoted() + " is not defined"
                                    + Wording.didYouMean(
                                            name.text(), pass.symbols().names()));
        }
        return value.orElse(0L);
    }

    private long number(Token token) {
        String text = token.text();
        if (NUMBERED_LABEL.matcher(text).matches()) {
            String digits = text.substring(0, text.length() - 1);
            boolean forward = text.endsWith("f");
            Optional<Long> address = pass.symbols().findNumbered(digits, forward);
            if (address.isEmpty()) {
                pass.blame(cursor, token, () -> "there is no label `" + digits + "` " + (forward ? "below" : "above"));
            }
            return address.orElse(0L);
        }
        boolean isHex = text.regionMatches(true, 0, "0x", 0, 2);
        boolean isBinary = text.regionMatches(true, 0, "0b", 0, 2);
        try {
            return isHex || isBinary
                    ? Long.parseUnsignedLong(text.substring(2), isHex ? 16 : 2)
                    : Long.parseUnsignedLong(text, text.startsWith("0") ? 8 : 10);
        } catch (NumberFormatException e) {
            throw cursor.error(token, token.quoted() + " is not an integer of up to 64 bits");
        }
    }
}
