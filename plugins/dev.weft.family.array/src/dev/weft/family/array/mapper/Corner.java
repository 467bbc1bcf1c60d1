package dev.weft.family.array.mapper;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The first rows and columns of an array as an array of their own, numbered as if nothing lay beyond them. */
final class Corner {
    private final Fabric whole;
    private final Fabric fabric;
    private final int[] wholeLinks;

    Corner(Fabric whole, int rows, int cols) {
        this.whole = whole;
        List<Link> links = new ArrayList<>();
        int[] kept = new int[whole.links().size()];
        for (int index = 0; index < kept.length; index++) {
            int from = whole.links().get(index).from();
            int to = whole.links().get(index).to();
            if (whole.row(Math.max(from, to)) < rows && Math.max(whole.col(from), whole.col(to)) < cols) {
                kept[links.size()] = index;
                links.add(new Link(whole.row(from) * cols + whole.col(from), whole.row(to) * cols + whole.col(to)));
            }
        }
        wholeLinks = Arrays.copyOf(kept, links.size());
        fabric = cut(whole, rows, cols, links);
    }

    /** A square corner without its links, which takes far less work and is enough for a lower bound. */
    static Fabric unlinked(Fabric whole, int side) {
        return cut(whole, side, side, List.of());
    }

    private static Fabric cut(Fabric whole, int rows, int cols, List<Link> links) {
        return new Fabric(
                rows,
                cols,
                IntStream.range(0, rows * cols)
                        .mapToObj(pe -> whole.pe(whole.index(pe / cols, pe % cols)))
                        .toList(),
                links,
                whole.routing(),
                whole.switches(),
                whole.contexts(),
                whole.width(),
                whole.features());
    }

    Fabric fabric() {
        return fabric;
    }

    /** A mapping on the corner, in the numbers of the whole array. */
    LoopMapping onWhole(LoopMapping mapping) {
        if (fabric.size() == whole.size()) {
            return mapping;
        }
        return new LoopMapping(
                mapping.ii(),
                mapping.placements().stream()
                        .map(place -> new Placement(wholePe(place.pe()), place.time()))
                        .toList(),
                mapping.routes().stream()
                        .map(route -> new Route(
                                route.edge(),
                                route.steps().stream().map(this::onWhole).toList()))
                        .toList());
    }

    private Step onWhole(Step step) {
        int resource = step.isOfLink() ? wholeLinks[step.resource()] : wholePe(step.resource());
        return new Step(step.kind(), resource, step.time());
    }

    private int wholePe(int pe) {
        return whole.index(fabric.row(pe), fabric.col(pe));
    }
}
