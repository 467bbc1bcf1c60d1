package dev.weft.engine.image;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;

/** A result beside what it should be, pixel by pixel. In an array that is no image, each element is a pixel. */
public final class Comparison {
    private final Terms terms;
    private final Tensor result;
    private final Tensor truth;
    private final Optional<Tensor> mask;
    private final Layout layout;

    // The scale as a fraction, so that whole numbers are compared without rounding.
    private final double numerator;
    private final double denominator;
    private final double scaledThreshold;

    /**
     * What to compare, by the names of data. The result and the truth have one shape.
     *
     * @param scale not 0; the truth is divided by it
     * @param unknown the value of the truth, before scaling, that leaves a pixel out
     * @param threshold the greatest difference that is not bad
     * @param mask has an element for each pixel, and leaves out those where it is 0
     */
    public record Terms(
            String name,
            String result,
            String truth,
            double scale,
            OptionalDouble unknown,
            OptionalDouble threshold,
            Optional<String> mask) {
        static Terms plain(String name, String result, String truth, OptionalDouble threshold) {
            return new Terms(name, result, truth, 1, OptionalDouble.empty(), threshold, Optional.empty());
        }
    }

    public Comparison(Terms terms, Tensor result, Tensor truth, Optional<Tensor> mask) {
        this.terms = terms;
        this.result = result;
        this.truth = truth;
        this.mask = mask;
        layout = layoutOf(result.type());
        BigDecimal scale = BigDecimal.valueOf(terms.scale()).stripTrailingZeros();
        int digits = Math.max(0, scale.scale());
        numerator = scale.movePointRight(digits).doubleValue();
        denominator = BigDecimal.ONE.movePointRight(digits).doubleValue();
        scaledThreshold = BigDecimal.valueOf(terms.threshold().orElse(0))
                .multiply(scale.movePointRight(digits).abs())
                .doubleValue();
    }

    public static Layout layoutOf(DataType type) {
        return Layout.of(type).orElse(new Layout(1, type.size(), 1, false));
    }

    public Terms terms() {
        return terms;
    }

    public Layout layout() {
        return layout;
    }

    Tensor result() {
        return result;
    }

    Tensor truth() {
        return truth;
    }

    /** Whether the truth has a value there. */
    boolean isKnown(int pixel) {
        boolean known = terms.unknown().isEmpty();
        for (int channel = 0; channel < layout.channels(); channel++) {
            double value = valueOf(truth, layout.position(pixel, channel));
            if (!Double.isFinite(value)) {
                return false;
            }
            known = known || value != terms.unknown().getAsDouble();
        }
        return known;
    }

    public boolean counts(int pixel) {
        return isKnown(pixel) && (mask.isEmpty() || valueOf(mask.get(), pixel) != 0);
    }

    /** Whether any channel is further from the truth than the threshold. */
    public boolean isBad(int pixel) {
        for (int channel = 0; channel < layout.channels(); channel++) {
            if (scaledDifference(pixel, channel) > scaledThreshold) {
                return true;
            }
        }
        return false;
    }

    /** Without its sign. It is infinite where the result is not a number. */
    public double difference(int pixel, int channel) {
        return scaledDifference(pixel, channel) / Math.abs(numerator);
    }

    private double scaledDifference(int pixel, int channel) {
        int position = layout.position(pixel, channel);
        double difference = valueOf(result, position) * numerator - valueOf(truth, position) * denominator;
        return Double.isNaN(difference) ? Double.POSITIVE_INFINITY : Math.abs(difference);
    }

    static double valueOf(Tensor values, int position) {
        ScalarType type = values.type().element();
        long raw = values.get(position);
        boolean isPlain = !type.isFloat() && !type.isFixed() && (raw >= 0 || type.isSigned());
        return isPlain ? raw : Numbers.approximate(type, raw);
    }
}
