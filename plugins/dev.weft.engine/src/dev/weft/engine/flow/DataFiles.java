package dev.weft.engine.flow;

import dev.weft.engine.elaborate.DataPlan;
import dev.weft.engine.elaborate.InputFiles;
import dev.weft.engine.format.NumberTable;
import dev.weft.engine.image.Layout;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fills an input from a table or an image, or says why the file does not suit it. */
final class DataFiles {
    private static final long BYTE_WHITE = 0xFF;

    private DataFiles() {}

    static Tensor read(DataPlan.Input input, Path file, InputFiles files, Location place) {
        DataType type = input.type();
        NumberTable table = files.numbers(file, type.shape(), place);
        String needs = Wording.quote(input.name()) + " is " + Wording.quote(type);
        table.picture()
                .map(picture -> imageMisfit(type, table, picture, file))
                .orElseGet(() -> tableMisfit(type, table, file))
                .ifPresent(misfit -> {
                    throw new ModelException(place, needs + misfit);
                });
        IntFunction<Number> numbers = table::get;
        if (isTooDeep(table, type.element())) {
            long white = table.picture().orElseThrow().white();
            long greatest = type.element().greatest().longValue();
            files.warnings()
                    .warning(
                            place,
                            needs + ", so the samples of " + Wording.quote(file) + " are scaled from 0.." + white
                                    + " to 0.." + greatest);
            numbers = scaled(table, greatest);
        } else if (table.picture().filter(NumberTable.Picture::packed).isPresent() && holdsBytes(type.element())) {
            numbers = scaled(table, BYTE_WHITE);
        }
        Tensor tensor = new Tensor(type);
        for (int i = 0; i < tensor.size(); i++) {
            int position = i;
            tensor.set(i, Numbers.encode(type.element(), numbers.apply(i), () -> table.locate(position)));
        }
        return tensor;
    }

    private static IntFunction<Number> scaled(NumberTable image, long newWhite) {
        long white = image.picture().orElseThrow().white();
        return i -> (image.get(i).longValue() * newWhite + white / 2) / white;
    }

    private static boolean holdsBytes(ScalarType element) {
        return element.isFloat()
                || Numbers.approximate(element, element.greatest().longValue()) >= BYTE_WHITE;
    }

    private static Optional<String> tableMisfit(DataType type, NumberTable table, Path file) {
        List<Integer> shape = table.shape();
        if (shape.size() > 1
                && shape.size() == type.shape().size()
                && !shape.contains(1)
                && !shape.equals(type.shape())) {
            String found = shape.stream().map(String::valueOf).collect(Collectors.joining(" by "));
            return Optional.of(", but " + Wording.quote(file) + " is " + found + " (rows first)");
        }
        return table.size() == type.size()
                ? Optional.empty()
                : Optional.of(" and needs " + Wording.count(type.size(), "value") + ", but " + Wording.quote(file)
                        + " has " + table.size());
    }

    /** A flat array takes any image of its size. Otherwise a turned image must not pass for one that fits. */
    private static Optional<String> imageMisfit(
            DataType type, NumberTable table, NumberTable.Picture picture, Path file) {
        if (type.shape().size() < 2
                ? table.size() == type.size()
                : extents(type.shape()).equals(extents(table.shape()))) {
            return Optional.empty();
        }
        String wanted = Layout.of(type)
                .map(layout -> ", " + sides(layout.width(), layout.height()))
                .orElse(" and needs " + Wording.count(type.size(), "value"));
        return Optional.of(wanted + ", but " + Wording.quote(file) + " is " + sides(picture.width(), picture.height())
                + "; use an image of the design's size, or change that with --set");
    }

    private static List<Integer> extents(List<Integer> shape) {
        return shape.stream().filter(extent -> extent != 1).toList();
    }

    private static String sides(int width, int height) {
        return width + " wide and " + height + " high";
    }

    /** Samples that all fit are left alone, since they may be labels or distances rather than brightness. */
    private static boolean isTooDeep(NumberTable table, ScalarType element) {
        if (element.kind() != ScalarType.Kind.UNSIGNED || element.bits() < Byte.SIZE || element.bits() >= Short.SIZE) {
            return false;
        }
        long greatest = element.greatest().longValue();
        return table.picture().filter(picture -> picture.white() > greatest).isPresent()
                && IntStream.range(0, table.size()).anyMatch(i -> table.get(i).longValue() > greatest);
    }
}
