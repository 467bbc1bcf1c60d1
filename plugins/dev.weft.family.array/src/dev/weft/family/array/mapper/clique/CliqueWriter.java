package dev.weft.family.array.mapper.clique;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Spells a clique that covers every operation as a mapping. */
final class CliqueWriter {
    private final Map<Link, Integer> links = new HashMap<>();
    private final int shift;

    private CliqueWriter(Fabric fabric, int shift) {
        fabric.links().forEach(link -> links.put(link, links.size()));
        this.shift = shift;
    }

    static LoopMapping write(Clique clique) {
        Instance instance = clique.instance;
        List<Placement> places = IntStream.range(0, instance.graph.size())
                .mapToObj(clique::place)
                .toList();
        int shift = instance.hasPinnedTimes()
                ? 0
                : places.stream().mapToInt(Placement::time).min().orElseThrow();
        CliqueWriter writer = new CliqueWriter(instance.fabric, shift);
        return new LoopMapping(
                clique.ii,
                places.stream()
                        .map(place -> new Placement(place.pe(), place.time() - shift))
                        .toList(),
                instance.graph.edges().stream()
                        .filter(Edge::carriesValue)
                        .map(edge -> new Route(edge.index(), writer.steps(clique.tap(edge))))
                        .toList());
    }

    private List<Step> steps(Tap last) {
        Deque<Tap> way = new ArrayDeque<>();
        for (Tap tap = last; tap != null; tap = tap.holder().source) {
            way.push(tap);
        }
        List<Step> steps = new ArrayList<>();
        for (Tap tap : way) {
            Holder holder = tap.holder();
            for (int time = holder.ready; time <= tap.time(); time++) {
                steps.add(new Step(tap.via(), holder.pe, time - shift));
            }
            if (tap.via() == Step.Kind.OUTPUT && tap.pe() != holder.pe) {
                steps.add(new Step(Step.Kind.LINK, links.get(new Link(holder.pe, tap.pe())), tap.time() - shift));
            }
            if (tap != last) {
                steps.add(new Step(Step.Kind.MOVE, tap.pe(), tap.time() - shift));
            }
        }
        return steps;
    }
}
