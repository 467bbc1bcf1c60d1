package dev.weft.kernel.typing;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.TypeReference;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/** Resolves the types that kernel code writes. */
public final class TypeNames {
    /** The names that are offered for a misspelt type. */
    public static final List<String> COMMON = List.of(
            "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "f32", "f64", "bool", "fixed", "ufixed", "int",
            "uint");

    private static final Pattern INTEGER = Pattern.compile("([iu])([1-9]\\d{0,3}|0)");
    private static final int MAX_DIMENSIONS = 8;

    private TypeNames() {}

    public static DataType resolve(TypeReference reference, Environment environment) {
        ScalarType element = scalar(reference.getName(), reference.getArguments(), environment, reference)
                .orElseThrow(() -> Sources.error(
                        reference,
                        "unknown type " + Wording.quote(reference.getName())
                                + "; the types are `iN`, `uN`, `bool`, `f32`, `f64`, "
                                + "`fixed(W, F)` and `ufixed(W, F)`"));
        List<Integer> shape = new ArrayList<>();
        long size = 1;
        for (Expression dimension : reference.getDimensions()) {
            int extent = Values.integerIn(
                    environment.evaluate(dimension), 0, DataType.MAX_ELEMENTS, "a dimension", dimension);
            shape.add(extent);
            size *= Math.max(1, extent);
            if (size > DataType.MAX_ELEMENTS || shape.size() > MAX_DIMENSIONS) {
                throw Sources.error(
                        reference,
                        "an array has at most " + DataType.MAX_ELEMENTS + " elements in " + MAX_DIMENSIONS
                                + " dimensions");
            }
        }
        return new DataType(element, shape);
    }

    /** The type that a name and its arguments stand for, or nothing if the name is no type's. */
    static Optional<ScalarType> scalar(
            String name, List<Expression> arguments, Environment environment, EObject place) {
        if (isFixed(name)) {
            if (arguments.size() != 2) {
                throw Sources.error(
                        place,
                        Wording.quote(name) + " takes a width and a number of fraction bits, as in `fixed(16, 8)`");
            }
            int width = width(arguments.get(0), environment);
            int most = Math.min(width, FixedPoint.MAX_FRACTION);
            int fraction = Values.integerIn(
                    environment.evaluate(arguments.get(1)), 0, most, "the fraction bits", arguments.get(1));
            return Optional.of(ScalarType.fixed(name.equals("fixed"), width, fraction));
        }
        if (isSized(name)) {
            if (arguments.size() != 1) {
                throw Sources.error(
                        place, Wording.quote(name) + " takes a width, as in " + Wording.quote(name + "(32)"));
            }
            return Optional.of(ScalarType.integer(name.equals("int"), width(arguments.get(0), environment)));
        }
        Optional<ScalarType> type = plain(name, place);
        if (type.isPresent() && !arguments.isEmpty()) {
            throw Sources.error(place, Wording.quote(name) + " takes no arguments");
        }
        return type;
    }

    static boolean isFixed(String name) {
        return name.equals("fixed") || name.equals("ufixed");
    }

    /** Whether the name is that of an integer type whose width is an argument. */
    static boolean isSized(String name) {
        return name.equals("int") || name.equals("uint");
    }

    private static int width(Expression argument, Environment environment) {
        return Values.integerIn(environment.evaluate(argument), 1, Long.SIZE, "a width", argument);
    }

    private static Optional<ScalarType> plain(String name, EObject place) {
        Matcher integer = INTEGER.matcher(name);
        if (!integer.matches()) {
            return Stream.of(ScalarType.BOOL, ScalarType.F32, ScalarType.F64)
                    .filter(type -> type.toString().equals(name))
                    .findFirst();
        }
        int bits = Integer.parseInt(integer.group(2));
        if (bits < 1 || bits > Long.SIZE) {
            throw Sources.error(
                    place, "an integer type has from 1 to 64 bits, but " + Wording.quote(name) + " has " + bits);
        }
        return Optional.of(ScalarType.integer(integer.group(1).equals("i"), bits));
    }
}
