package dev.weft.family.array.mapper.spatial.pattern;

import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often each arrangement was seen in the mappings of some graphs: the contents of a dictionary file. */
public final class Observations {
    /** An arrangement that was seen less than once in so many of its shape's is dropped. */
    private static final int RAREST = 1000;

    private final Reach reach;
    private final Map<Source, SortedMap<Shape, SortedMap<Arrangement, Long>>> counts = new LinkedHashMap<>();
    private final Map<Shape, List<List<Integer>>> automorphisms = new HashMap<>();

    /** A graph that was trained on, with its {@link Netlist#fingerprint}. */
    public record Source(String name, String fingerprint) {}

    public Observations(Reach reach) {
        this.reach = reach;
    }

    public Reach reach() {
        return reach;
    }

    /** One arrangement stands for all its images. */
    Map<Source, SortedMap<Shape, SortedMap<Arrangement, Long>>> counts() {
        return counts;
    }

    /** Records each pattern of a mapped graph. */
    public void learn(String name, Netlist netlist, IntFunction<Offset> places) {
        Source source = new Source(name, netlist.fingerprint());
        Stream.concat(
                        netlist.wires().stream().map(wire -> Pattern.edge(wire.from(), wire.to())),
                        CyclicGroups.of(netlist, Cancellation.NEVER).stream())
                .forEach(pattern -> add(
                        source,
                        pattern.shape(),
                        new Arrangement(
                                pattern.nodes().stream().map(places::apply).toList()),
                        1));
    }

    void add(Source source, Shape shape, Arrangement arrangement, long times) {
        counts.computeIfAbsent(source, any -> new TreeMap<>())
                .computeIfAbsent(shape, any -> new TreeMap<>())
                .merge(Collections.max(images(shape, arrangement)), times, Long::sum);
    }

    private SortedSet<Arrangement> images(Shape shape, Arrangement arrangement) {
        SortedSet<Arrangement> images = new TreeSet<>();
        for (List<Integer> order : automorphisms.computeIfAbsent(shape, Shape::automorphisms)) {
            Arrangement relabelled = arrangement.relabelled(order);
            IntStream.range(0, Offset.SYMMETRIES).mapToObj(relabelled::image).forEach(images::add);
        }
        return images;
    }

    SortedMap<Arrangement, Long> seen(Shape shape, Predicate<Source> counted) {
        SortedMap<Arrangement, Long> seen = new TreeMap<>();
        counts.forEach((source, shapes) -> {
            if (counted.test(source) && shapes.containsKey(shape)) {
                shapes.get(shape).forEach((arrangement, times) -> seen.merge(arrangement, times, Long::sum));
            }
        });
        return seen;
    }

    /** The images of an arrangement share its count equally. */
    List<Arrangement> kept(Shape shape, Predicate<Source> counted) {
        SortedMap<Arrangement, Long> seen = seen(shape, counted);
        long total = seen.values().stream().mapToLong(Long::longValue).sum();
        List<Arrangement> kept = new ArrayList<>();
        seen.forEach((arrangement, times) -> {
            Set<Arrangement> images = images(shape, arrangement);
            if (times * RAREST >= total * images.size()) {
                kept.addAll(images);
            }
        });
        return kept;
    }

    /** What some of the graphs teach. If they teach no edge, an edge may take any link. */
    public Dictionary dictionary(Predicate<Source> counted) {
        Map<Shape, List<Arrangement>> known = new HashMap<>();
        return wanted -> known.computeIfAbsent(wanted, shape -> {
            List<Arrangement> kept = kept(shape, counted);
            return kept.isEmpty() && shape.equals(Shape.EDGE)
                    ? new GeneratedDictionary(reach, 0).arrangements(shape)
                    : kept;
        });
    }

    /** A table of the graphs, and one of the shapes. */
    public String summary() {
        StringBuilder text = new StringBuilder("links " + reach + "\n\n");
        text.append(String.format(Locale.ROOT, "%12s  %s\n", "seen", "graph"));
        counts.forEach((source, shapes) -> text.append(String.format(
                Locale.ROOT,
                "%12d  %s\n",
                shapes.values().stream().mapToLong(Observations::total).sum(),
                source.name())));
        text.append(String.format(Locale.ROOT, "\n%12s %12s %6s  %s\n", "seen", "arrangements", "nodes", "pattern"));
        counts.values().stream()
                .flatMap(shapes -> shapes.keySet().stream())
                .distinct()
                .sorted()
                .forEach(shape -> text.append(String.format(
                        Locale.ROOT,
                        "%12d %12d %6d  %s\n",
                        total(seen(shape, any -> true)),
                        kept(shape, any -> true).size(),
                        shape.size(),
                        shape)));
        return text.toString();
    }

    private static long total(Map<Arrangement, Long> seen) {
        return seen.values().stream().mapToLong(Long::longValue).sum();
    }
}
