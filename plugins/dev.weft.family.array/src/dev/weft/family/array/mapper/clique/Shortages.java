package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.allocate.Lack;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What has kept operations out of the cliques, for the message if there is no mapping. */
final class Shortages {
    private final Map<Lack.Kind, Lack> lacks = new EnumMap<>(Lack.Kind.class);
    private final Map<Lack.Kind, Integer> counts = new EnumMap<>(Lack.Kind.class);
    private final Instance instance;
    private final int[] misses;

    Shortages(Instance instance) {
        this.instance = instance;
        misses = new int[instance.graph.size()];
    }

    void note(Lack lack) {
        lacks.put(lack.kind(), lack);
        counts.merge(lack.kind(), 1, Integer::sum);
    }

    void noteMissed(int operation) {
        misses[operation]++;
    }

    /** The pin of the operation that was missed most, or of a neighbour of it, or else the loop. */
    Location place() {
        int worst = worst();
        return Stream.of(
                        Stream.of(worst),
                        instance.graph.incoming(worst).stream().map(Edge::from),
                        instance.graph.outgoing(worst).stream().map(Edge::to))
                .flatMap(Function.identity())
                .flatMap(operation -> instance.pin(operation).stream())
                .map(Pin::location)
                .findFirst()
                .orElse(instance.graph.location());
    }

    private int worst() {
        return IntStream.range(0, misses.length)
                .boxed()
                .max(Comparator.comparingInt(operation -> misses[operation]))
                .orElseThrow();
    }

    /** As a clause. */
    String cause() {
        String subject = Wording.quote(instance.graph.operation(worst()).name())
                + (instance.pin(worst()).isPresent() ? " cannot stay where it is pinned" : " found no place")
                + ", for want of ";
        return subject
                + counts.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(most -> most.getKey().plural() + ": in one try, "
                                + lacks.get(most.getKey()).cause())
                        .orElse("issue slots, or of rotating registers in which values can wait");
    }
}
