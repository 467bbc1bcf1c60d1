package dev.weft.benchmarks;

/** The arithmetic of {@code examples/edge-scaling} as plain loops, for an enlargement by less than two. */
record PlainScaler(int width, int height, int targetWidth, int targetHeight) {
    /** Of a target pixel's window, in grid units. */
    private static final int SIDE = 8;

    /** For each target pixel of an axis, the first source pixel under its window and how much of that it covers. */
    private record Axis(int[] first, int[] covered) {
        static Axis of(int source, int target) {
            int gaps = source - 1;
            int pitch = (int) Math.round((double) SIDE * (target - 1) / gaps);
            int residue = SIDE * (target - 1) - pitch * gaps;
            Axis axis = new Axis(new int[target], new int[target]);
            int pixel = 0;
            int end = pitch;
            for (int k = 0; k < target; k++) {
                int start = (pitch - SIDE) / 2 + SIDE * k;
                while (pixel < gaps && end <= start) {
                    pixel++;
                    end = pitch * (pixel + 1)
                            + Integer.signum(residue) * ((gaps / 2 + pixel * Math.abs(residue)) / gaps);
                }
                axis.first[k] = pixel;
                axis.covered[k] = Math.min(end - start, SIDE);
            }
            return axis;
        }
    }

    int[] scaled(int[] image) {
        Axis across = Axis.of(width, targetWidth);
        Axis down = Axis.of(height, targetHeight);
        int[] scaled = new int[targetWidth * targetHeight];
        for (int y = 0; y < targetHeight; y++) {
            int upper = down.first[y] * width;
            int lower = Math.min(down.first[y] + 1, height - 1) * width;
            int top = down.covered[y];
            int dominant = 2 * top >= SIDE ? upper : lower;
            int share = Math.max(top, SIDE - top);
            for (int x = 0; x < targetWidth; x++) {
                int here = across.first[x];
                int next = Math.min(here + 1, width - 1);
                int left = across.covered[x];
                int total = top * (left * image[upper + here] + (SIDE - left) * image[upper + next])
                        + (SIDE - top) * (left * image[lower + here] + (SIDE - left) * image[lower + next]);
                int edge = Math.abs(image[dominant + next] - image[dominant + Math.max(here - 1, 0)])
                        - Math.abs(image[dominant + Math.min(here + 2, width - 1)] - image[dominant + here]);
                int moved = edge * share * (edge >= 0 ? left : SIDE - left) / 256;
                total += moved * (image[dominant + next] - image[dominant + here]);
                scaled[y * targetWidth + x] = total / (SIDE * SIDE);
            }
        }
        return scaled;
    }
}
