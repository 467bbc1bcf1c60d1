package dev.weft.family.array.mapper.spatial.layout;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapper.spatial.pattern.Offset;
import dev.weft.family.array.mapper.spatial.pattern.Reach;
import dev.weft.family.array.mapping.MappingProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cells on which a layout is made, and what each operation may take.
 *
 * <p>Where the array is the same everywhere and nothing is pinned, a layout can be moved freely. The ground then
 * <em>floats</em>: it is twice as wide and high, a search starts in its middle only, and what it builds must fit the
 * array once it is shifted. That spares the search every shifted copy of each layout.
 */
public final class Ground {
    public static final int NONE = -1;

    private final Fabric fabric;
    private final Reach reach;
    private final boolean regular;
    private final boolean floats;
    private final int rows;
    private final int cols;
    private final int[] rowOf;
    private final int[] colOf;

    /** By the cell that lies as far from the first. */
    private final int[] hopsAway;

    private final int[][] senders;
    private final int[][] receivers;
    private final int[] pins;
    private final BitSet[] hosts;

    /** With {@code mayFloat} false, the cells are the fabric's PEs. */
    public Ground(MappingProblem problem, boolean mayFloat) {
        fabric = problem.fabric();
        Optional<Reach> everywhere = Reach.of(fabric);
        reach = everywhere.orElse(Reach.MESH);
        regular = everywhere.isPresent()
                && fabric.links().stream()
                        .allMatch(link -> reach.hops(
                                        fabric.row(link.to()) - fabric.row(link.from()),
                                        fabric.col(link.to()) - fabric.col(link.from()))
                                == 1);
        pins = new int[problem.graph().size()];
        Arrays.fill(pins, NONE);
        problem.pins().forEach(pin -> pins[pin.operation()] = pin.pe());
        Map<String, BitSet> byOpcode = new HashMap<>();
        hosts = problem.graph().operations().stream()
                .map(operation -> byOpcode.computeIfAbsent(operation.opcode(), this::hostsOf))
                .toArray(BitSet[]::new);
        floats = mayFloat
                && regular
                && problem.pins().isEmpty()
                && byOpcode.values().stream().allMatch(able -> able.cardinality() == fabric.size());
        rows = floats ? 2 * fabric.rows() - 1 : fabric.rows();
        cols = floats ? 2 * fabric.cols() - 1 : fabric.cols();
        rowOf = IntStream.range(0, size()).map(cell -> cell / cols).toArray();
        colOf = IntStream.range(0, size()).map(cell -> cell % cols).toArray();
        hopsAway = IntStream.range(0, size())
                .map(cell -> reach.hops(row(cell), col(cell)))
                .toArray();
        receivers = floats ? everyNeighbour() : ends(Link::from, Link::to);
        senders = floats ? receivers : ends(Link::to, Link::from);
    }

    private BitSet hostsOf(String opcode) {
        Map<PeType, Boolean> able = new IdentityHashMap<>();
        BitSet found = new BitSet();
        for (int pe = 0; pe < fabric.size(); pe++) {
            found.set(pe, able.computeIfAbsent(fabric.pe(pe), type -> type.supports(opcode)));
        }
        return found;
    }

    private int[][] everyNeighbour() {
        List<Offset> steps = reach.within(1);
        return IntStream.range(0, size())
                .mapToObj(cell -> steps.stream()
                        .mapToInt(step -> at(row(cell) + step.row(), col(cell) + step.col()))
                        .filter(other -> other != NONE)
                        .toArray())
                .toArray(int[][]::new);
    }

    private int[][] ends(Function<Link, Integer> near, ToIntFunction<Link> far) {
        Map<Integer, List<Link>> links = fabric.links().stream().collect(Collectors.groupingBy(near));
        return IntStream.range(0, size())
                .mapToObj(cell -> links.getOrDefault(cell, List.of()).stream()
                        .mapToInt(far)
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
    }

    public Reach reach() {
        return reach;
    }

    /** Whether the links are just those of {@link #reach}. */
    public boolean isRegular() {
        return regular;
    }

    public boolean floats() {
        return floats;
    }

    /** How many of {@link Offset#SYMMETRIES} turn any layout into another. */
    public int symmetries() {
        int ofRectangle = rows == cols ? Offset.SYMMETRIES : Offset.SYMMETRIES / 2;
        return floats ? ofRectangle : 1;
    }

    public int size() {
        return rows * cols;
    }

    public int rows() {
        return rows;
    }

    public int cols() {
        return cols;
    }

    public int row(int cell) {
        return rowOf[cell];
    }

    public int col(int cell) {
        return colOf[cell];
    }

    /** {@link #NONE} beyond the edge. */
    public int at(int row, int col) {
        return row < 0 || row >= rows || col < 0 || col >= cols ? NONE : row * cols + col;
    }

    public int middle() {
        return at(rows / 2, cols / 2);
    }

    public boolean fits(int height, int width) {
        return height <= fabric.rows() && width <= fabric.cols();
    }

    /** The PE of a cell, in a layout that begins at this row and column. */
    public int pe(int cell, int top, int left) {
        return floats ? fabric.index(row(cell) - top, col(cell) - left) : cell;
    }

    /** The cells with a link to this one. */
    public int[] senders(int cell) {
        return senders[cell];
    }

    public int[] receivers(int cell) {
        return receivers[cell];
    }

    /** The links from one cell to another. Unless the ground is regular, any number above 1 is a guess. */
    public int hops(int from, int to) {
        int hops = hopsAway[Math.abs(row(to) - row(from)) * cols + Math.abs(col(to) - col(from))];
        if (regular) {
            return hops;
        }
        return Arrays.binarySearch(receivers[from], to) >= 0 ? 1 : Math.max(2, hops);
    }

    /** The cell to which an operation is pinned, or {@link #NONE}. */
    public int pin(int operation) {
        return pins[operation];
    }

    public boolean allows(int operation, int cell) {
        return floats || (pins[operation] == NONE ? hosts[operation].get(cell) : pins[operation] == cell);
    }

    /** A copy of the PEs that can run an operation, whatever its pin. */
    public BitSet hosts(int operation) {
        return (BitSet) hosts[operation].clone();
    }

    /** Whether most PEs cannot run the operation, so that its neighbours are seldom near one that can. */
    public boolean isChoosy(int operation) {
        return pins[operation] == NONE && 2 * hosts[operation].cardinality() < fabric.size();
    }
}
