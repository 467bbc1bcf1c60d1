package dev.weft.benchmarks;

import java.util.Arrays;

/** The recurrences of {@code examples/recursive-sad} as plain loops, over all disparities of a row. */
record PlainSad(int width, int height, int window) {
    /** The least SAD around each pixel, or 0 at the border. */
    int[] scores(int[] reference, int[] candidate) {
        int columnBits = Integer.SIZE - Integer.numberOfLeadingZeros(width - 1);
        int[] best = new int[width * height];
        Arrays.fill(best, Integer.MAX_VALUE);
        int[] differences = new int[window * width];
        int[] slices = new int[width];
        for (int d = 0; d < width; d++) {
            Arrays.fill(differences, 0);
            Arrays.fill(slices, 0);
            for (int y = 0; y < height; y++) {
                int oldest = y % window * width;
                int sad = 0;
                for (int x = 0; x < width; x++) {
                    int column = x + d < width ? x + d : x + d - width;
                    int difference = Math.abs(reference[y * width + x] - candidate[y * width + column]);
                    slices[x] += difference - differences[oldest + x];
                    differences[oldest + x] = difference;
                    sad += slices[x] - (x < window ? 0 : slices[x - window]);
                    if (x >= window - 1 && y >= window - 1 && column >= window - 1) {
                        int centre = (y - window / 2) * width + x - window / 2;
                        best[centre] = Math.min(best[centre], sad << columnBits | d);
                    }
                }
            }
        }
        return Arrays.stream(best)
                .map(entry -> entry == Integer.MAX_VALUE ? 0 : entry >> columnBits)
                .toArray();
    }
}
