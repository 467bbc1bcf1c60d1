package dev.weft.family.dataflow.partition;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Two parts, and how many edges join them. */
record Contact(int low, int high, int edges) {
    /** In the order of their parts. */
    static List<Contact> all(Dag dag, int[] partOf) {
        return dag.edges().stream()
                .filter(edge -> partOf[edge.from()] != partOf[edge.to()])
                .collect(Collectors.groupingBy(
                        edge -> List.of(
                                Math.min(partOf[edge.from()], partOf[edge.to()]),
                                Math.max(partOf[edge.from()], partOf[edge.to()])),
                        Collectors.summingInt(edge -> 1)))
                .entrySet()
                .stream()
                .map(pair -> new Contact(pair.getKey().get(0), pair.getKey().get(1), pair.getValue()))
                .sorted(Comparator.comparingInt(Contact::low).thenComparingInt(Contact::high))
                .toList();
    }
}
