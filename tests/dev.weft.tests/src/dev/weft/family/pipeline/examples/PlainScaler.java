package dev.weft.family.pipeline.examples;

import java.util.stream.IntStream;

/** The edge-oriented scaler, step by step as its description has it. */
final class PlainScaler {
    private PlainScaler() {}

    /** For each target pixel, the first source pixel under its window and the length of their overlap. */
    record Axis(int window, int pitch, int residue, int[] first, int[] overlap) {}

    static Axis axis(int source, int target) {
        double factor = (double) target / source;
        int window = factor < 0.25 ? 1 : factor < 0.5 ? 2 : factor < 1 ? 4 : factor <= 2 ? 8 : factor <= 4 ? 16 : 32;
        int pitch = (int) Math.round(8.0 * (target - 1) / (source - 1));
        while (window > pitch) {
            window /= 2;
        }
        int residue = 8 * (target - 1) - pitch * (source - 1);
        Axis axis = new Axis(window, pitch, residue, new int[target], new int[target]);
        int m = 0;
        int sourceRight = pitch;
        int spread = (source - 1) / 2;
        for (int k = 0; k < target; k++) {
            int windowLeft = (pitch - window) / 2 + 8 * k;
            while (sourceRight <= windowLeft && m < source - 1) {
                m++;
                sourceRight += pitch;
                spread += Math.abs(residue);
                if (spread >= source - 1) {
                    spread -= source - 1;
                    sourceRight += Integer.signum(residue);
                }
            }
            axis.first[k] = m;
            axis.overlap[k] = Math.min(sourceRight - windowLeft, window);
        }
        return axis;
    }

    static Greys scale(Greys image, int width, int height) {
        Axis across = axis(image.width(), width);
        Axis down = axis(image.height(), height);
        return Greys.of(width, height, (k, l) -> {
            int m = across.first[k];
            int n = down.first[l];
            int left = across.overlap[k];
            int right = across.window - left;
            int top = down.overlap[l];
            int bottom = down.window - top;
            int[] areas = {left * top, right * top, left * bottom, right * bottom};
            int row = 2 * top >= down.window ? 0 : 1;
            int edge = Math.abs(image.at(m + 1, n + row) - image.at(m - 1, n + row))
                    - Math.abs(image.at(m + 2, n + row) - image.at(m, n + row));
            int delta = edge * areas[2 * row + (edge >= 0 ? 0 : 1)] / 256;
            areas[2 * row] -= delta;
            areas[2 * row + 1] += delta;
            return IntStream.range(0, 4)
                            .map(i -> areas[i] * image.at(m + i % 2, n + i / 2))
                            .sum()
                    / (across.window * down.window);
        });
    }
}
