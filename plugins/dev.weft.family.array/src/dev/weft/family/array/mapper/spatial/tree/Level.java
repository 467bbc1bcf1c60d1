package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapper.spatial.pattern.Offset;
import java.util.List;
import java.util.Map;

/**
 * One level of the search tree.
 *
 * @param old the nodes of its pattern that are placed already; none if its one node may take any cell
 * @param fresh the nodes that it places
 * @param choices for each arrangement, the row and column of each fresh node, relative to the first old one
 * @param fitting the arrangements by where they have the old nodes, relative to the first
 * @param wires those that it completes
 * @param open the nodes that are placed after it and have neighbours that are not
 * @param ahead the nodes that are not placed after it
 * @param leastPassgates what any of its arrangements adds
 */
record Level(
        int[] old,
        int[] fresh,
        List<int[]> choices,
        Map<List<Offset>, int[]> fitting,
        int[] wires,
        int[] open,
        List<FreeSpace.Part> ahead,
        int leastPassgates) {
    boolean isAnywhere() {
        return old.length == 0;
    }
}
