package dev.weft.family.pipeline.examples;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fixed-point TRW-S with the default constants, written from its definition and sharing nothing with the example. */
final class PlainMessagePassing {
    private final int n;
    private final int shift;
    private final long greatestWeight;
    private final long tau;
    private final long[][] x;
    private final long[][] y;
    private final long[][] a;
    private final long[][] b;
    private final long[][] unary;
    /** By sender, receiver and label. */
    private final long[][][] sent;

    private int saturatedWeights;

    /** The least cost of each node must be 0. */
    PlainMessagePassing(double[][] first, double[][] second, double[][] costs, int bits, int weightBits) {
        n = first.length;
        shift = bits - 1;
        greatestWeight = (1L << weightBits - 1) - 1;
        double one = (1L << shift) - 1;
        double longest = Stream.of(first, second)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElseThrow();
        tau = Math.round(0.25 * one);
        x = rounded(first, distance -> distance / longest * one);
        y = rounded(second, distance -> distance / longest * one);
        a = rounded(first, distance -> Math.exp(-distance / longest / 0.5) * one);
        b = rounded(second, distance -> Math.exp(-distance / longest / 0.5) * one);
        unary = rounded(costs, cost -> cost * one);
        sent = new long[n][n][n];
    }

    private static long[][] rounded(double[][] values, DoubleUnaryOperator scale) {
        return Arrays.stream(values)
                .map(row -> Arrays.stream(row).map(scale).mapToLong(Math::round).toArray())
                .toArray(long[][]::new);
    }

    PlainMessagePassing iterate(int iterations) {
        for (int iteration = 0; iteration < iterations; iteration++) {
            for (int s = n - 1; s > 0; s--) {
                visit(s, 0, s);
            }
            for (int s = 0; s < n - 1; s++) {
                visit(s, s + 1, n);
            }
        }
        return this;
    }

    private void visit(int s, int firstTarget, int endOfTargets) {
        long[] weight = new long[n];
        for (int i = 0; i < n; i++) {
            long sum = unary[s][i];
            for (int t = 0; t < n; t++) {
                sum += sent[t][s][i];
            }
            saturatedWeights += sum > greatestWeight ? 1 : 0;
            weight[i] = Math.min(sum, greatestWeight) * Math.round(65536.0 / Math.max(s, n - 1 - s)) >> 16;
        }
        for (int t = firstTarget; t < endOfTargets; t++) {
            long[] message = new long[n];
            Arrays.fill(message, Long.MAX_VALUE);
            for (int i = 0; i < n; i++) {
                lower(message, x[i], a[i], y[s][t], b[s][t], weight[i] - sent[t][s][i]);
            }
            long least = Arrays.stream(message).min().orElseThrow();
            Arrays.setAll(sent[s][t], j -> message[j] - least);
        }
    }

    private void lower(long[] message, long[] distances, long[] falloffs, long distance, long falloff, long offset) {
        for (int j = 0; j < message.length; j++) {
            message[j] = Math.min(message[j], cost(distances[j], falloffs[j], distance, falloff) + offset);
        }
    }

    private long cost(long distanceX, long falloffX, long distanceY, long falloffY) {
        return Math.max(falloffX, falloffY) * Math.min(Math.abs(distanceX - distanceY), tau) >> shift;
    }

    int saturatedWeights() {
        return saturatedWeights;
    }

    /** The backward messages and then the forward ones, for the edges (1, 0), (2, 0), (2, 1) and so on. */
    long[] messages() {
        Stream.Builder<long[]> all = Stream.builder();
        for (boolean forwards : new boolean[] {false, true}) {
            for (int high = 1; high < n; high++) {
                for (int low = 0; low < high; low++) {
                    all.add(forwards ? sent[low][high] : sent[high][low]);
                }
            }
        }
        return all.build().flatMapToLong(Arrays::stream).toArray();
    }

    long[] labels() {
        int[] labels = new int[n];
        for (int s = n - 1; s >= 0; s--) {
            long[] costs = unary[s].clone();
            for (int i = 0; i < n; i++) {
                for (int t = 0; t < n; t++) {
                    costs[i] += t <= s ? sent[t][s][i] : cost(x[i][labels[t]], a[i][labels[t]], y[s][t], b[s][t]);
                }
            }
            labels[s] = IntStream.range(0, n)
                    .reduce((best, i) -> costs[i] < costs[best] ? i : best)
                    .orElseThrow();
        }
        return Arrays.stream(labels).asLongStream().toArray();
    }
}
