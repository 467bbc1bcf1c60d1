package dev.weft.family.pipeline.examples;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The disparity-fusion method by its formulas, with every window summed afresh. Images are in raster order. */
final class PlainStereo {
    private static final int[][] DIRECTIONS = {
        {-1, 0, 1, -2, 0, 2, -1, 0, 1},
        {-1, -2, -1, 0, 0, 0, 1, 2, 1},
        {0, 1, 2, -1, 0, 1, -2, -1, 0},
        {2, 1, 0, 1, 0, -1, 0, -1, -2}
    };

    /** What the example's parameters of these names choose. */
    record Choices(
            int stride,
            int gradientShift,
            int outside,
            int edge,
            int votes,
            int reach,
            boolean arbitrate,
            boolean background) {
        String settings() {
            return "stride=%d gradient_shift=%d outside=%d edge=%d votes=%d reach=%d arbitrate=%b background=%b"
                    .formatted(stride, gradientShift, outside, edge, votes, reach, arbitrate, background);
        }
    }

    private record View(int[] rgb, int[] grey, int[][] responses, int[] census) {}

    /** Costs have the lanes of a pixel side by side. */
    private record Match(int[] costs, int[] filtered, int[] best, int[] least) {}

    private final int width;
    private final int height;
    private final int lanes;
    private final Choices choices;

    PlainStereo(int width, int height, int disparities, Choices choices) {
        this.width = width;
        this.height = height;
        this.lanes = disparities / choices.stride();
        this.choices = choices;
    }

    /** Each stage's result, by the name of the example's output. */
    Map<String, int[]> stages(BufferedImage leftImage, BufferedImage rightImage) {
        View leftView = view(leftImage);
        View rightView = view(rightImage);
        Match left = match(leftView, rightView, choices.stride(), -1);
        Match right = match(rightView, leftView, 1, 1);
        int[] fused = image((x, y) -> fuse(left, right, x, y));
        int[] voted = image((x, y) -> vote(leftView, fused, x, y));
        int[] filled = image((x, y) -> fill(voted, x, y));
        int[] median = image((x, y) -> IntStream.rangeClosed(y - 4, y + 4)
                .map(row -> at(filled, x, row))
                .sorted()
                .toArray()[4]);
        return Map.of(
                "left_cost", left.costs(),
                "right_cost", right.costs(),
                "left_q", left.filtered(),
                "right_q", right.filtered(),
                "left_map", left.best(),
                "right_map", right.best(),
                "fused", fused,
                "disparity", median);
    }

    private int[] image(IntBinaryOperator pixel) {
        int[] values = new int[width * height];
        Arrays.setAll(values, i -> pixel.applyAsInt(i % width, i / width));
        return values;
    }

    private int at(int[] image, int x, int y) {
        return image[Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))];
    }

    private View view(BufferedImage picture) {
        int[] rgb = image(picture::getRGB);
        int[] grey = Arrays.stream(rgb)
                .map(p -> (77 * (p >> 16 & 255) + 150 * (p >> 8 & 255) + 29 * (p & 255)) / 256)
                .toArray();
        int[][] responses = Arrays.stream(DIRECTIONS)
                .map(weights -> overNine((x, y, i) -> weights[i] * at(grey, x + i % 3 - 1, y + i / 3 - 1)))
                .toArray(int[][]::new);
        int[] census = overNine((x, y, i) -> at(grey, x + i % 3 - 1, y + i / 3 - 1) > at(grey, x, y) ? 1 << i : 0);
        return new View(rgb, grey, responses, census);
    }

    private interface Term {
        int of(int x, int y, int neighbour);
    }

    private int[] overNine(Term term) {
        return image((x, y) -> IntStream.range(0, 9).map(i -> term.of(x, y, i)).sum());
    }

    private int cost(View own, View other, int x, int partner, int y) {
        if (choices.outside() >= 0 && (partner < 0 || partner >= width)) {
            return choices.outside();
        }
        int colour = 0;
        for (int bit = 0; bit < 24; bit += 8) {
            colour += Math.abs((at(own.rgb(), x, y) >> bit & 255) - (at(other.rgb(), partner, y) >> bit & 255));
        }
        int gradient = 0;
        for (int axis = 0; axis < 2; axis++) {
            gradient += Math.abs(at(own.responses()[axis], x, y) - at(other.responses()[axis], partner, y));
        }
        int distance = Integer.bitCount(at(own.census(), x, y) ^ at(other.census(), partner, y));
        return 8 * Math.min(colour / 4, 11)
                + 64 * Math.min(gradient >> choices.gradientShift(), 2)
                + 16 * Math.min(distance, 4);
    }

    private int[] mean(int[] samples) {
        int[] columns = overNine((x, y, i) -> at(samples, x, y + i - 4));
        return Arrays.stream(overNine((x, y, i) -> at(columns, x + i - 4, y)))
                .map(sum -> Math.floorDiv(sum, 128) + Math.floorDiv(sum, 256) + Math.floorDiv(sum, 2048))
                .toArray();
    }

    private static int[] combine(int[] a, int[] b, IntBinaryOperator operator) {
        int[] values = new int[a.length];
        Arrays.setAll(values, i -> operator.applyAsInt(a[i], b[i]));
        return values;
    }

    private static int[] times(int[] a, int[] b) {
        return combine(a, b, Math::multiplyExact);
    }

    private int[] covariance(int[] a, int[] meanA, int[] b, int[] meanB) {
        return combine(mean(times(a, b)), times(meanA, meanB), Math::subtractExact);
    }

    private static int closestPower(int variance) {
        int below = Integer.highestOneBit(Math.max(variance, 1));
        return 2 * variance >= 3 * below ? 2 * below : below;
    }

    private Match match(View own, View other, int first, int direction) {
        int size = width * height;
        Match match = new Match(new int[size * lanes], new int[size * lanes], new int[size], new int[size]);
        Arrays.fill(match.least(), Integer.MAX_VALUE);
        int[] meanGrey = mean(own.grey());
        int[] variance = covariance(own.grey(), meanGrey, own.grey(), meanGrey);
        for (int lane = 0; lane < lanes; lane++) {
            int disparity = first + lane * choices.stride();
            int[] costs = image((x, y) -> cost(own, other, x, x + direction * disparity, y));
            int[] meanCost = mean(costs);
            int[] a = combine(
                    covariance(own.grey(), meanGrey, costs, meanCost),
                    variance,
                    (shared, spread) -> Math.floorDiv(256 * shared, closestPower(spread)));
            int[] b = combine(meanCost, times(a, meanGrey), (cost, part) -> 256 * cost - part);
            int[] q = combine(times(mean(a), own.grey()), mean(b), (part, rest) -> Math.floorDiv(part + rest, 256));
            for (int i = 0; i < size; i++) {
                match.costs()[i * lanes + lane] = costs[i];
                match.filtered()[i * lanes + lane] = q[i];
                if (q[i] < match.least()[i]) {
                    match.least()[i] = q[i];
                    match.best()[i] = disparity;
                }
            }
        }
        return match;
    }

    private int fuse(Match left, Match right, int x, int y) {
        int k = at(left.best(), x, y);
        int result = 0;
        int least = Integer.MAX_VALUE;
        for (int d : choices.stride() == 2 ? new int[] {k - 1, k, k + 1} : new int[] {k}) {
            int cost = d == k ? at(left.least(), x, y) : at(right.least(), x - d, y);
            if (x >= d && Math.abs(at(right.best(), x - d, y) - d) <= (d == k ? 1 : 0) && cost < least) {
                result = d;
                least = choices.arbitrate() ? cost : Integer.MIN_VALUE;
            }
        }
        return result;
    }

    private boolean isEdge(View view, int x, int y) {
        return x == 0
                || y == 0
                || x >= width - 1
                || y == height - 1
                || Arrays.stream(view.responses()).anyMatch(image -> Math.abs(at(image, x, y)) >= choices.edge());
    }

    private int vote(View view, int[] fused, int x, int y) {
        if (at(fused, x, y) != 0) {
            return at(fused, x, y);
        }
        int start = x;
        while (!isEdge(view, start, y)) {
            start--;
        }
        int end = x + 1;
        while (!isEdge(view, end, y)) {
            end++;
        }
        int[] voters = Arrays.stream(fused, y * width + start, y * width + end)
                .filter(d -> d != 0)
                .sorted()
                .toArray();
        if (voters.length <= choices.votes()) {
            return 0;
        }
        // A value that more than half have is the median.
        int middle = voters[voters.length / 2];
        return 2 * Arrays.stream(voters).filter(d -> d == middle).count() > voters.length ? middle : 0;
    }

    private int fill(int[] voted, int x, int y) {
        int[] found = {Integer.MAX_VALUE, Integer.MAX_VALUE};
        for (int distance = 0; distance <= Math.min(choices.reach(), width); distance++) {
            for (int side = 0; side < 2; side++) {
                int value = at(voted, side == 0 ? x - distance : x + distance, y);
                if (value != 0 && found[side] == Integer.MAX_VALUE) {
                    found[side] = value;
                }
            }
            if (!choices.background() && Math.min(found[0], found[1]) != Integer.MAX_VALUE) {
                break;
            }
        }
        int smaller = Math.min(found[0], found[1]);
        return smaller == Integer.MAX_VALUE ? 0 : smaller;
    }
}
