package dev.weft.family.dataflow.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Peels the longest paths off as chains, pairs those with the most edges between them, and slices by level. */
final class Chains {
    private static final int NONE = -1;

    private Chains() {}

    static int[] partOf(Dag dag, Partitioner.Limits limits) {
        int[] levels = dag.levels();
        List<List<Integer>> parts = new ArrayList<>();
        for (List<Integer> group : paired(dag, peeled(dag))) {
            group.sort(Comparator.comparingInt((Integer node) -> levels[node]).thenComparingInt(node -> node));
            for (int from = 0; from < group.size(); from += limits.capacity()) {
                parts.add(group.subList(from, Math.min(group.size(), from + limits.capacity())));
            }
        }
        return dag.numbered(parts);
    }

    /** The chain of each node, numbered from the longest. */
    private static int[] peeled(Dag dag) {
        List<List<Integer>> parents = dag.parents();
        parents.forEach(Collections::sort);
        int[] chainOf = new int[dag.size()];
        Arrays.fill(chainOf, NONE);
        for (int chain = 0, left = dag.size(); left > 0; chain++) {
            int[] length = new int[dag.size()];
            int[] before = new int[dag.size()];
            int end = 0;
            for (int node = 0; node < dag.size(); node++) {
                if (chainOf[node] == NONE) {
                    before[node] = NONE;
                    length[node] = 1;
                    for (int parent : parents.get(node)) {
                        if (length[parent] >= length[node]) {
                            length[node] = length[parent] + 1;
                            before[node] = parent;
                        }
                    }
                    end = length[node] > length[end] ? node : end;
                }
            }
            left -= length[end];
            for (int node = end; node != NONE; node = before[node]) {
                chainOf[node] = chain;
            }
        }
        return chainOf;
    }

    private static Collection<List<Integer>> paired(Dag dag, int[] chainOf) {
        Map<Integer, Integer> groupOf = new HashMap<>();
        Contact.all(dag, chainOf).stream()
                .sorted(Comparator.comparingInt(contact -> -contact.edges()))
                .forEachOrdered(contact -> {
                    if (!groupOf.containsKey(contact.low()) && !groupOf.containsKey(contact.high())) {
                        groupOf.put(contact.low(), contact.low());
                        groupOf.put(contact.high(), contact.low());
                    }
                });
        return IntStream.range(0, dag.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        node -> groupOf.getOrDefault(chainOf[node], chainOf[node]),
                        Collectors.<Integer, List<Integer>>toCollection(ArrayList::new)))
                .values();
    }
}
