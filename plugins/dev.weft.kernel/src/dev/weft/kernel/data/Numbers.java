package dev.weft.kernel.data;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.ListLiteral;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;

/** Converts between the numbers that users write and the values of a kernel's types. */
public final class Numbers {
    private Numbers() {}

    /** The number that an integer or fixed-point value stands for. */
    public static BigDecimal exact(ScalarType type, long value) {
        return new BigDecimal(type.toInteger(value)).divide(scale(type));
    }

    /** The nearest {@code double} to the number that a value of any type stands for. */
    public static double approximate(ScalarType type, long value) {
        if (type.isFloat()) {
            return type.toReal(value);
        }
        return Math.scalb(
                value >= 0 || type.isSigned() ? value : type.toInteger(value).doubleValue(), -type.fraction());
    }

    /**
     * Data is never wrapped or truncated in silence; only the fraction of fixed and floating point is rounded.
     *
     * @param number a {@link Long}, {@link BigInteger}, {@link BigDecimal} or {@link Double}
     */
    public static long encode(ScalarType type, Number number, Supplier<Location> place) {
        if (type.isFloat()) {
            long value = type.fromReal(type.bits() == Float.SIZE ? number.floatValue() : number.doubleValue());
            if (Double.isInfinite(type.toReal(value)) && !(number instanceof Double real && real.isInfinite())) {
                throw new ModelException(place.get(), number + " is too large for " + Wording.quote(type));
            }
            return value;
        }
        if (number instanceof Long value && !type.isFixed() && value >= 0 && type.wrap(value) == value) {
            return value;
        }
        if (number instanceof Double real && !Double.isFinite(real)) {
            throw new ModelException(place.get(), number + " is not a value of " + Wording.quote(type));
        }
        BigDecimal scaled = decimal(number).multiply(scale(type));
        BigDecimal raw = scaled.setScale(0, RoundingMode.FLOOR);
        if (!type.isFixed() && raw.compareTo(scaled) != 0) {
            throw new ModelException(
                    place.get(), number + " is not an integer, as " + Wording.quote(type) + " requires");
        }
        if (!type.holds(raw.toBigInteger())) {
            throw new ModelException(
                    place.get(),
                    number + " does not fit " + Wording.quote(type) + ", which holds "
                            + exact(type, type.least().longValue()).toPlainString() + " to "
                            + exact(type, type.greatest().longValue()).toPlainString());
        }
        return raw.longValue();
    }

    public static long encode(ScalarType type, Value value, EObject place) {
        Number number;
        if (value instanceof Value.Bool bool) {
            number = bool.value() ? 1L : 0L;
        } else if (value instanceof Value.Int integer) {
            number = integer.value();
        } else {
            number = Values.real(value, place);
        }
        return encode(type, number, () -> Sources.span(place));
    }

    /** Fills a tensor from a number, from lists nested like its dimensions, or from one flat list. */
    public static Tensor tensor(String name, DataType type, Value value, EObject place) {
        Tensor tensor = new Tensor(type);
        boolean flat = type.shape().size() > 1
                && value instanceof Value.Items list
                && !list.elements().isEmpty()
                && !(list.elements().get(0) instanceof Value.Items);
        fill(name, tensor, flat ? List.of(type.size()) : type.shape(), 0, value, place);
        return tensor;
    }

    private static int fill(String name, Tensor tensor, List<Integer> shape, int position, Value value, EObject place) {
        if (shape.isEmpty()) {
            tensor.set(position, encode(tensor.type().element(), value, place));
            return position + 1;
        }
        int extent = shape.get(0);
        if (!(value instanceof Value.Items list)) {
            throw Values.mismatch(
                    "a list of " + Wording.count(extent, "value") + " for " + Wording.quote(name), value, place);
        }
        if (list.elements().size() != extent) {
            throw new ModelException(
                    Sources.span(place),
                    Wording.quote(name) + " is " + Wording.quote(tensor.type()) + " and needs "
                            + Wording.count(extent, "value") + " here, but is given "
                            + list.elements().size());
        }
        int next = position;
        for (int i = 0; i < extent; i++) {
            EObject element = place instanceof ListLiteral literal
                    ? literal.getElements().get(i).getValue()
                    : place;
            next = fill(
                    name,
                    tensor,
                    shape.subList(1, shape.size()),
                    next,
                    list.elements().get(i),
                    element);
        }
        return next;
    }

    /** A tensor as elaboration sees it: a number, or nested lists whose elements are read on demand. */
    public static Value valueOf(Tensor tensor) {
        return valueOf(tensor, 0, 0);
    }

    private static Value valueOf(Tensor tensor, int dimension, int position) {
        DataType type = tensor.type();
        if (dimension < type.shape().size()) {
            int stride = type.stride(dimension);
            return Value.Items.computed(
                    type.shape().get(dimension), i -> valueOf(tensor, dimension + 1, position + i * stride));
        }
        ScalarType element = type.element();
        long value = tensor.get(position);
        return switch (element.kind()) {
            case BOOL -> new Value.Bool(value != 0);
            case SIGNED, UNSIGNED -> new Value.Int(element.toInteger(value));
            case FIXED, UFIXED -> new Value.Real(exact(element, value).doubleValue());
            case FLOAT -> new Value.Real(element.toReal(value));
        };
    }

    private static BigDecimal decimal(Number number) {
        if (number instanceof Double real) {
            return new BigDecimal(real);
        }
        return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    }

    private static BigDecimal scale(ScalarType type) {
        return new BigDecimal(BigInteger.ONE.shiftLeft(type.fraction()));
    }

    /** A value as people write it: exact for integers and fixed point, shortest for floating point. */
    public static String format(ScalarType type, long value) {
        if (type.isFloat()) {
            double number = type.toReal(value);
            return type.bits() == Float.SIZE ? Float.toString((float) number) : Double.toString(number);
        }
        if (type.isFixed()) {
            return exact(type, value).toPlainString();
        }
        if (type.equals(ScalarType.BOOL)) {
            return Boolean.toString(value != 0);
        }
        return type.isSigned() ? Long.toString(value) : Long.toUnsignedString(value);
    }
}
