package dev.weft.engine.image;

import dev.weft.engine.result.TextReport;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One image of a gallery.
 *
 * @param caption its size, and how to read its colours
 * @param drawing with no side longer than the number given
 */
public record Panel(String title, String caption, IntFunction<Pixels> drawing) {
    private static final ScalarType BYTE = ScalarType.integer(false, 8);
    private static final int COLOURS = 3;

    // As numbers, a bad pixel is above all greys of good ones. That keeps it in sight when the image shrinks.
    private static final int LEFT_OUT = 0x00508C;
    private static final int BAD = 0xFF3B30;
    private static final int BRIGHTEST_GOOD = 96;

    /** The array must have a {@link Layout}. */
    public static Panel of(String title, Tensor values) {
        Plane plane = new Plane(values, 1, pixel -> true);
        return plane.panel(title, Levels.over(plane.levels(), plane.isOfBytes()), "");
    }

    /** The result, the truth on the same scale, and their difference. */
    static List<Panel> of(Comparison comparison) {
        Comparison.Terms terms = comparison.terms();
        Plane result = new Plane(comparison.result(), 1, pixel -> true);
        Plane truth = new Plane(comparison.truth(), terms.scale(), comparison::isKnown);
        Levels levels = Levels.over(DoubleStream.concat(result.levels(), truth.levels()), result.isOfBytes());
        return List.of(
                result.panel(terms.result(), levels, ""),
                truth.panel(
                        terms.truth() + (terms.scale() == 1 ? "" : " / " + TextReport.brief(terms.scale())),
                        levels,
                        terms.unknown().isPresent() ? ", blue unknown" : ""),
                difference(comparison));
    }

    static Panel difference(Comparison comparison) {
        Layout layout = comparison.layout();
        DoubleSummaryStatistics counted = IntStream.range(0, layout.pixels())
                .filter(comparison::counts)
                .mapToDouble(pixel -> distance(comparison, pixel))
                // What is not finite is shown as white, and must not leave the rest black.
                .map(distance -> Double.isFinite(distance) ? distance : 1)
                .summaryStatistics();
        boolean marksBad = comparison.terms().threshold().isPresent();
        Levels levels = new Levels(0, comparison.terms().threshold().orElse(counted.getMax()));
        String limit = TextReport.brief(levels.white());
        String caption = (counted.getMax() <= 0 ? "none" : "black 0, " + (marksBad ? "red above " : "white ") + limit)
                + (counted.getCount() < layout.pixels() ? ", blue left out" : "");
        return new Panel(
                "difference",
                caption,
                side -> Pixels.of(layout, side, true, pixel -> {
                    if (!comparison.counts(pixel)) {
                        return LEFT_OUT;
                    }
                    double distance = distance(comparison, pixel);
                    int grey = Double.isFinite(distance) ? levels.brightness(distance) : Pixels.WHITE;
                    if (marksBad) {
                        return comparison.isBad(pixel) ? BAD : grey * BRIGHTEST_GOOD / Pixels.WHITE * Pixels.GREY_STEP;
                    }
                    return grey * Pixels.GREY_STEP;
                }));
    }

    private static double distance(Comparison comparison, int pixel) {
        double greatest = 0;
        for (int channel = 0; channel < comparison.layout().channels(); channel++) {
            greatest = Math.max(greatest, comparison.difference(pixel, channel));
        }
        return greatest;
    }

    public Pixels preview() {
        return drawing.apply(Pixels.PREVIEW_SIDE);
    }

    public Pixels whole() {
        return drawing.apply(Integer.MAX_VALUE);
    }

    /** An array read as an image. A fourth channel is not shown. */
    private record Plane(Tensor values, Layout layout, double divisor, IntPredicate known) {
        Plane(Tensor values, double divisor, IntPredicate known) {
            this(values, Layout.of(values.type()).orElseThrow(), divisor, known);
        }

        boolean isOfBytes() {
            return values.type().element().equals(BYTE);
        }

        double at(int pixel, int channel) {
            return Comparison.valueOf(values, layout.position(pixel, channel % layout.channels())) / divisor;
        }

        DoubleStream levels() {
            int shown = Math.min(COLOURS, layout.channels());
            return IntStream.range(0, layout.pixels() * shown)
                    .filter(sample -> known.test(sample / shown))
                    .mapToDouble(sample -> at(sample / shown, sample % shown));
        }

        Panel panel(String title, Levels levels, String remark) {
            return new Panel(
                    title,
                    layout.width() + " x " + layout.height() + ", " + levels + remark,
                    side -> Pixels.of(layout, side, false, pixel -> colour(pixel, levels)));
        }

        private int colour(int pixel, Levels levels) {
            int colour = 0;
            for (int channel = 0; channel < COLOURS; channel++) {
                colour = colour << Byte.SIZE | levels.brightness(at(pixel, channel));
            }
            return known.test(pixel) ? colour : LEFT_OUT;
        }
    }
}
