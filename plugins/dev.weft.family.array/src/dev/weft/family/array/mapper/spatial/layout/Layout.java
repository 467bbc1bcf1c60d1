package dev.weft.family.array.mapper.spatial.layout;

import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import dev.weft.kernel.graph.Edge;
import java.util.List;
import java.util.Map;

/**
 * A placed and routed graph that has no times yet.
 *
 * @param pes for each operation
 * @param passgates for each wire, the PEs that pass its value on, in order. Those of one value form a tree
 */
public record Layout(List<Integer> pes, Map<Netlist.Wire, List<Integer>> passgates) {
    List<Integer> way(Edge edge) {
        return passgates.getOrDefault(new Netlist.Wire(edge.from(), edge.to()), List.of());
    }
}
