package dev.weft.formats.c;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.kernel.data.ScalarType;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One call of a C function, as a comment in its file describes it: {@code //! CALL | SIZES | DATA}. The sizes are the
 * arguments of {@code run}. Each piece of data is written as {@code [global] TYPE NAME[N]... [LEAST..GREATEST]}.
 */
record Trial(String function, String call, String sizes, List<Buffer> buffers) {
    private static final Pattern COMMENT = Pattern.compile("(?m)^//! ((?:result = )?(\\w+).*?) \\|(.*?)\\| (.*)$");
    private static final Pattern DATA =
            Pattern.compile("(global )?(\\w+) (\\w+)([\\[\\]\\d]*)(?: (-?\\d+)\\.\\.(-?\\d+))?");

    /** A scalar or an array with its first values, as {@link ScalarType} holds them. */
    record Buffer(boolean global, ScalarType type, String name, String extents, long[] values) {
        String literal(int position) {
            long value = values[position];
            return type.isFloat()
                    ? String.valueOf(type.toReal(value))
                    : type.toInteger(value).toString();
        }
    }

    static List<Trial> in(String source) {
        Random random = new Random(1);
        return COMMENT.matcher(source)
                .results()
                .map(found -> new Trial(
                        found.group(2),
                        found.group(1),
                        found.group(3).strip(),
                        Stream.of(found.group(4).split(", "))
                                .map(data -> buffer(data, random))
                                .toList()))
                .toList();
    }

    private static Buffer buffer(String text, Random random) {
        Matcher data = DATA.matcher(text);
        assertTrue(data.matches(), text);
        ScalarType type = type(data.group(2));
        int size = Stream.of(data.group(4).split("\\D+"))
                .filter(extent -> !extent.isEmpty())
                .mapToInt(Integer::parseInt)
                .reduce(1, (a, b) -> a * b);
        boolean ranged = data.group(5) != null;
        long least = ranged ? Long.parseLong(data.group(5)) : -8;
        long greatest = ranged ? Long.parseLong(data.group(6)) : 8;
        long[] values = new long[size];
        Arrays.setAll(
                values,
                any -> type.isFloat()
                        ? type.fromReal(random.nextDouble(least, greatest))
                        : ranged ? random.nextLong(least, greatest + 1) : type.wrap(random.nextLong()));
        return new Buffer(data.group(1) != null, type, data.group(3), data.group(4), values);
    }

    private static ScalarType type(String name) {
        return switch (name) {
            case "bool" -> ScalarType.BOOL;
            case "f32" -> ScalarType.F32;
            case "f64" -> ScalarType.F64;
            default -> ScalarType.integer(name.startsWith("i"), Integer.parseInt(name.substring(1)));
        };
    }

    @Override
    public String toString() {
        return call;
    }
}
