package dev.weft.family.dataflow.offload.place;

import dev.weft.engine.result.Breakdown;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A loop as the array holds it.
 *
 * @param model that by which the first copy was placed
 * @param copies the sites of each, by node
 */
public record Layout(LatencyModel model, Placement placement, List<List<Integer>> copies) {
    public LoopGraph graph() {
        return model.graph();
    }

    /** The same sites under other weights. */
    public Layout reweighted(LatencyModel measured) {
        return new Layout(measured, measured.of(placement.siteArray()), copies);
    }

    /** Both layouts must have one model. A shorter iteration is no gain if it costs too many copies. */
    public boolean isBetterThan(Layout other) {
        double own = Breakdown.rounded(placement.latency());
        double others = Breakdown.rounded(other.placement.latency());
        return own < others && own / copies.size() < others / other.copies.size();
    }

    /**
     * Checks it against the hardware alone.
     *
     * @param pins sites by node
     */
    public List<String> violations(Map<Integer, Integer> pins) {
        Sites grid = model.backend().sites();
        List<String> faults = new ArrayList<>();
        Set<Integer> used = new HashSet<>();
        for (List<Integer> copy : copies) {
            for (Node node : graph().nodes()) {
                int site = copy.get(node.index());
                if (site < 0 || site >= grid.count() || !grid.canRun(site, node.category())) {
                    faults.add(node.instruction() + " is at a site that cannot run it");
                } else if (!used.add(site)) {
                    faults.add(grid.name(site) + " holds two instructions");
                }
            }
        }
        pins.forEach((node, site) -> {
            if (!copies.get(0).get(node).equals(site)) {
                faults.add(graph().node(node).instruction() + " is not at its pin");
            }
        });
        return faults;
    }
}
