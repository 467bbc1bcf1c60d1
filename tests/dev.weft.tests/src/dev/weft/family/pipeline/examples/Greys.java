package dev.weft.family.pipeline.examples;

import dev.weft.Datasets;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** A small grey image, to give to an example or to compare with its output. */
record Greys(int width, int height, int[] levels) {
    static Greys of(int width, int height, IntBinaryOperator levelAt) {
        return new Greys(
                width,
                height,
                IntStream.range(0, width * height)
                        .map(i -> levelAt.applyAsInt(i % width, i / width))
                        .toArray());
    }

    /** Rows on lines, and levels between spaces. */
    static Greys parse(String text) {
        int[] levels = Arrays.stream(text.trim().split("\\s+"))
                .mapToInt(Integer::parseInt)
                .toArray();
        int height = (int) text.lines().count();
        return new Greys(levels.length / height, height, levels);
    }

    /** A part of a real photograph's green plane. */
    static Greys cones(String view, int left, int top, int width, int height) throws IOException {
        Raster photograph = ImageIO.read(
                        Datasets.folder("middlebury-cones").resolve(view).toFile())
                .getRaster();
        return of(width, height, (x, y) -> photograph.getSample(left + x, top + y, 1));
    }

    /** Beyond the borders, the nearest pixel. */
    int at(int x, int y) {
        return levels[Math.min(Math.max(y, 0), height - 1) * width + Math.min(Math.max(x, 0), width - 1)];
    }

    Path write(Path csv) throws IOException {
        return Files.write(
                csv,
                IntStream.range(0, height)
                        .mapToObj(y -> IntStream.range(0, width)
                                .mapToObj(x -> Integer.toString(at(x, y)))
                                .collect(Collectors.joining(",")))
                        .toList());
    }
}
