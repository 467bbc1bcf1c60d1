package dev.weft.family.dataflow.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the smallest parts of another partitioner while there are more than a HyperOp may take. */
record Merging(Partitioner first) implements Partitioner {
    @Override
    public int[] partOf(Dag dag, Limits limits) {
        int[] partOf = first.partOf(dag, limits);
        int[] sizes = new int[Arrays.stream(partOf).max().orElse(0) + 1];
        Arrays.stream(partOf).forEach(part -> sizes[part]++);
        for (long parts = Arrays.stream(partOf).distinct().count(); parts > limits.parts(); parts--) {
            Optional<Contact> pair = Stream.concat(
                            Contact.all(dag, partOf).stream()
                                    .sorted(Comparator.comparingInt(
                                            contact -> sizes[contact.low()] + sizes[contact.high()])),
                            Stream.of(smallestTwo(sizes)))
                    .filter(contact -> sizes[contact.low()] + sizes[contact.high()] <= limits.capacity())
                    .findFirst();
            if (pair.isEmpty()) {
                break;
            }
            int low = pair.get().low();
            int high = pair.get().high();
            Arrays.setAll(partOf, node -> partOf[node] == high ? low : partOf[node]);
            sizes[low] += sizes[high];
            sizes[high] = 0;
        }
        return partOf;
    }

    /** For when no connected parts fit together. It still costs less than another launch. */
    private static Contact smallestTwo(int[] sizes) {
        List<Integer> two = IntStream.range(0, sizes.length)
                .filter(part -> sizes[part] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(part -> sizes[part]))
                .limit(2)
                .sorted()
                .toList();
        return new Contact(two.get(0), two.get(1), 0);
    }
}
