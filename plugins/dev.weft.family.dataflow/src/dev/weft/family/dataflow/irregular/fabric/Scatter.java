package dev.weft.family.dataflow.irregular.fabric;

import dev.weft.engine.grid.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Grows a fabric: nodes at random places in a square, and wires between random pairs that are in range.
 *
 * @param meanDegree growth stops when it is reached
 */
public record Scatter(int nodes, double side, double shortest, double longest, int maxDegree, double meanDegree) {
    public List<Fabric.Site> sites(SplittableRandom random) {
        return IntStream.range(0, nodes)
                .mapToObj(node -> new Fabric.Site(side * random.nextDouble(), side * random.nextDouble()))
                .toList();
    }

    /** Each link stands for both directions, and starts at the lower node. */
    public List<Link> links(List<Fabric.Site> sites, SplittableRandom random) {
        int[] pairs = IntStream.range(0, nodes * nodes)
                .filter(pair ->
                        pair / nodes < pair % nodes && isInRange(sites.get(pair / nodes), sites.get(pair % nodes)))
                .toArray();
        int[] degrees = new int[nodes];
        List<Link> links = new ArrayList<>();
        for (int left = pairs.length; left > 0 && 2.0 * links.size() < meanDegree * nodes; left--) {
            int drawn = random.nextInt(left);
            Link link = new Link(pairs[drawn] / nodes, pairs[drawn] % nodes);
            pairs[drawn] = pairs[left - 1];
            if (degrees[link.from()] < maxDegree && degrees[link.to()] < maxDegree) {
                degrees[link.from()]++;
                degrees[link.to()]++;
                links.add(link);
            }
        }
        return links;
    }

    private boolean isInRange(Fabric.Site first, Fabric.Site second) {
        double distance = first.distanceTo(second);
        return distance >= shortest && distance <= longest;
    }
}
