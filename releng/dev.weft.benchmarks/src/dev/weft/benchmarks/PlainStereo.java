package dev.weft.benchmarks;

import java.util.Arrays;

/**
 * The arithmetic of {@code examples/disparity-fusion} with its default constants as plain loops, one disparity at a
 * time. It ends with the fusion, and so leaves out the little work of the refinement.
 */
record PlainStereo(int width, int height, int disparities) {
    private static final int RADIUS = 4;
    private static final int FRACTION = 8;

    /** An image with its features. */
    private record View(int[] rgb, int[] grey, int[] across, int[] down, int[] census) {}

    /** Each pixel's disparity of least cost. */
    private record Match(int[] disparity, int[] cost) {}

    int[] fused(int[] leftImage, int[] rightImage) {
        View leftView = view(leftImage);
        View rightView = view(rightImage);
        Match left = match(leftView, rightView, 2, -1);
        Match right = match(rightView, leftView, 1, 1);
        int[] fused = plane();
        for (int at = 0; at < fused.length; at++) {
            int k = left.disparity[at];
            int least = Integer.MAX_VALUE;
            for (int d = k - 1; d <= Math.min(k + 1, at % width); d++) {
                int cost = d == k ? left.cost[at] : right.cost[at - d];
                if (Math.abs(d - right.disparity[at - d]) <= (d == k ? 1 : 0) && cost < least) {
                    fused[at] = d;
                    least = cost;
                }
            }
        }
        return fused;
    }

    private View view(int[] rgb) {
        View view = new View(rgb, plane(), plane(), plane(), plane());
        Arrays.setAll(view.grey, at -> 77 * rgb[3 * at] + 150 * rgb[3 * at + 1] + 29 * rgb[3 * at + 2] >> 8);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = y * width + x;
                for (int j = -1; j <= 1; j++) {
                    for (int i = -1; i <= 1; i++) {
                        int near = view.grey[inside(y + j, height) * width + inside(x + i, width)];
                        view.across[at] += i * (2 - j * j) * near;
                        view.down[at] += j * (2 - i * i) * near;
                        view.census[at] = 2 * view.census[at] + (near > view.grey[at] ? 1 : 0);
                    }
                }
            }
        }
        return view;
    }

    private Match match(View own, View other, int firstDisparity, int direction) {
        int[] grey = own.grey;
        int[] a = plane();
        int[] b = plane();
        int[] meanA = plane();
        int[] meanB = plane();
        int[] meanGrey = plane();
        int[] shift = plane();
        Arrays.setAll(a, at -> grey[at] * grey[at]);
        means(a, meanA);
        means(grey, meanGrey);
        Arrays.setAll(shift, at -> closestPower(Math.max(1, meanA[at] - meanGrey[at] * meanGrey[at])));
        Match best = new Match(plane(), plane());
        Arrays.fill(best.cost, Integer.MAX_VALUE);
        for (int d = firstDisparity; d <= disparities; d += 2) {
            costs(own, other, direction * d, b, a);
            means(a, meanA);
            means(b, meanB);
            for (int at = 0; at < a.length; at++) {
                a[at] = meanA[at] - meanGrey[at] * meanB[at] << FRACTION >> shift[at];
                b[at] = (meanB[at] << FRACTION) - a[at] * meanGrey[at];
            }
            means(a, meanA);
            means(b, meanB);
            for (int at = 0; at < a.length; at++) {
                int filtered = meanA[at] * grey[at] + meanB[at] >> FRACTION;
                if (filtered < best.cost[at]) {
                    best.cost[at] = filtered;
                    best.disparity[at] = d;
                }
            }
        }
        return best;
    }

    private void costs(View own, View other, int offset, int[] costs, int[] products) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = y * width + x;
                int partner = y * width + inside(x + offset, width);
                int colour = Math.abs(own.rgb[3 * at] - other.rgb[3 * partner])
                        + Math.abs(own.rgb[3 * at + 1] - other.rgb[3 * partner + 1])
                        + Math.abs(own.rgb[3 * at + 2] - other.rgb[3 * partner + 2]);
                int gradient =
                        Math.abs(own.across[at] - other.across[partner]) + Math.abs(own.down[at] - other.down[partner]);
                int distance = Integer.bitCount(own.census[at] ^ other.census[partner]);
                costs[at] =
                        8 * Math.min(colour >> 2, 11) + 64 * Math.min(gradient >> 3, 2) + 16 * Math.min(distance, 4);
                products[at] = costs[at] * own.grey[at];
            }
        }
    }

    /** By running sums, as in the hardware. */
    private void means(int[] samples, int[] means) {
        int[] columns = new int[width];
        for (int y = -RADIUS - 1; y < RADIUS; y++) {
            for (int x = 0; x < width; x++) {
                columns[x] += samples[inside(y, height) * width + x];
            }
        }
        for (int y = 0; y < height; y++) {
            int entering = inside(y + RADIUS, height) * width;
            int leaving = inside(y - RADIUS - 1, height) * width;
            for (int x = 0; x < width; x++) {
                columns[x] += samples[entering + x] - samples[leaving + x];
            }
            int total = 0;
            for (int x = -RADIUS - 1; x < RADIUS; x++) {
                total += columns[inside(x, width)];
            }
            for (int x = 0; x < width; x++) {
                total += columns[Math.min(x + RADIUS, width - 1)] - columns[Math.max(x - RADIUS - 1, 0)];
                means[y * width + x] = (total >> 7) + (total >> 8) + (total >> 11);
            }
        }
    }

    private static int closestPower(int value) {
        int top = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
        return top + (value << 1 >> top & 1);
    }

    private static int inside(int place, int extent) {
        return Math.max(0, Math.min(extent - 1, place));
    }

    private int[] plane() {
        return new int[width * height];
    }
}
