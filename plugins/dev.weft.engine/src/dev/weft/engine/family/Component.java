package dev.weft.engine.family;

import dev.weft.engine.grid.Link;
import dev.weft.kernel.data.DataType;
import dev.weft.model.source.Location;
import dev.weft.model.syntax.Block;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.Named;
import dev.weft.model.value.Environment;
import java.util.List;
import java.util.Optional;

/**
 * An architecture or one of its parts after elaboration: loops and conditions are gone, inherited members are in
 * place, and every setting has been checked against the family's vocabulary.
 *
 * @param name with its indices, as in {@code lane[3]}
 */
public record Component(
        String kind,
        String name,
        Location location,
        Settings settings,
        List<Component> parts,
        Optional<Layout> layout,
        List<String> topologies,
        List<Link> links,
        List<Slot> slots,
        List<Wire> wires,
        List<Behaviour> behaviours) {
    /** The part at each site of a grid, row by row. */
    public record Layout(int rows, int cols, List<Component> sites, Location location) {}

    /** A port or, without a direction, a variable that keeps its value. */
    public record Slot(Named declaration, Direction direction, DataType type) {}

    /** A connection. Its ends are paths that exist, such as {@code lane[3].out}. */
    public record Wire(String from, String to, Settings settings, Location location) {}

    /** Kernel code, with the values of the parameters and indices that it sees. */
    public record Behaviour(String role, Block body, Environment environment) {}
}
