package dev.weft.family.dataflow.partition;

import dev.weft.model.source.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Halves every part until all fit, and improves each pair of halves by the exchanges of Kernighan and Lin. */
record Bisection(Cancellation cancellation) implements Partitioner {
    @Override
    public int[] partOf(Dag dag, Limits limits) {
        int[][] weights = new int[dag.size()][dag.size()];
        for (Dag.Edge edge : dag.edges()) {
            weights[edge.from()][edge.to()]++;
            weights[edge.to()][edge.from()]++;
        }
        List<List<Integer>> parts =
                List.of(IntStream.range(0, dag.size()).boxed().toList());
        while (parts.stream().anyMatch(part -> part.size() > limits.capacity())) {
            parts = parts.stream()
                    .flatMap(part -> halves(part, weights).stream())
                    .filter(half -> !half.isEmpty())
                    .toList();
        }
        return dag.numbered(parts);
    }

    private List<List<Integer>> halves(List<Integer> part, int[][] weights) {
        int middle = (part.size() + 1) / 2;
        int[] left = part.stream().limit(middle).mapToInt(node -> node).toArray();
        int[] right = part.stream().skip(middle).mapToInt(node -> node).toArray();
        do {
            cancellation.check();
        } while (improve(left, right, weights));
        return List.of(
                Arrays.stream(left).boxed().toList(),
                Arrays.stream(right).boxed().toList());
    }

    /** One pass: tries the best exchange of unmoved nodes until none is left, and keeps the best run from the start. */
    private static boolean improve(int[] left, int[] right, int[][] weights) {
        int[] gains = new int[weights.length];
        weigh(left, right, weights, gains);
        weigh(right, left, weights, gains);
        int total = 0;
        int best = 0;
        int kept = 0;
        for (int moved = 0; moved < right.length; moved++) {
            total += bringBestForward(left, right, moved, weights, gains);
            update(left, weights[left[moved]], weights[right[moved]], gains);
            update(right, weights[right[moved]], weights[left[moved]], gains);
            if (total > best) {
                best = total;
                kept = moved + 1;
            }
        }
        for (int i = 0; i < kept; i++) {
            swap(left, i, right, i);
        }
        Arrays.sort(left);
        Arrays.sort(right);
        return kept > 0;
    }

    /** What the cut would lose if a node alone changed sides. */
    private static void weigh(int[] side, int[] other, int[][] weights, int[] gains) {
        for (int node : side) {
            gains[node] = Arrays.stream(other).map(each -> weights[node][each]).sum()
                    - Arrays.stream(side).map(each -> weights[node][each]).sum();
        }
    }

    /** Puts the best pair of those from an index onwards at that index, and gives its gain. */
    private static int bringBestForward(int[] left, int[] right, int from, int[][] weights, int[] gains) {
        int best = Integer.MIN_VALUE;
        int ofLeft = from;
        int ofRight = from;
        for (int a = from; a < left.length; a++) {
            for (int b = from; b < right.length; b++) {
                int gain = gains[left[a]] + gains[right[b]] - 2 * weights[left[a]][right[b]];
                if (gain > best) {
                    best = gain;
                    ofLeft = a;
                    ofRight = b;
                }
            }
        }
        swap(left, from, left, ofLeft);
        swap(right, from, right, ofRight);
        return best;
    }

    private static void update(int[] side, int[] toLeaving, int[] toComing, int[] gains) {
        for (int node : side) {
            gains[node] += 2 * (toLeaving[node] - toComing[node]);
        }
    }

    private static void swap(int[] first, int i, int[] second, int j) {
        int kept = first[i];
        first[i] = second[j];
        second[j] = kept;
    }
}
