package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.layout.Layout;
import dev.weft.family.array.mapper.spatial.layout.Weights;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A partial layout, which grows cell by cell and can be taken back to any earlier size. */
final class Board {
    private static final int NONE = Ground.NONE;

    private final Ground ground;
    private final Netlist netlist;
    private final Weights weights;
    private final Reserves reserves;
    private final int[] cellOf;

    /** For each cell, the operation whose value it has. */
    private final int[] value;

    /** For each passgate's cell, the cell that it reads. */
    private final int[] upstream;

    /** The cells with an operation's value are a list, from the newest passgate to the operation itself. */
    private final int[] newest;

    private final int[] older;

    /** For each routed wire, the cell that its consumer reads. */
    private final int[] feed;

    /** The used cells in order, and by how many are used, the box around them and the cost of their links. */
    private final int[] trail;

    private final int[] top;
    private final int[] bottom;
    private final int[] left;
    private final int[] right;
    private final long[] linkCost;
    private int used;
    private int operations;

    Board(Ground ground, Netlist netlist, Weights weights) {
        this.ground = ground;
        this.netlist = netlist;
        this.weights = weights;
        reserves = new Reserves(ground, netlist.size());
        cellOf = none(netlist.size());
        newest = none(netlist.size());
        feed = none(netlist.wires().size());
        value = none(ground.size());
        upstream = none(ground.size());
        older = none(ground.size());
        trail = none(ground.size());
        top = new int[ground.size() + 1];
        left = new int[ground.size() + 1];
        bottom = none(ground.size() + 1);
        right = none(ground.size() + 1);
        linkCost = new long[ground.size() + 1];
        top[0] = ground.rows();
        left[0] = ground.cols();
    }

    private static int[] none(int size) {
        int[] array = new int[size];
        Arrays.fill(array, NONE);
        return array;
    }

    int cellOf(int operation) {
        return cellOf[operation];
    }

    boolean isFree(int cell) {
        return value[cell] == NONE;
    }

    /** Whether a cell is in the box around the used ones, or in a margin around that. */
    boolean isWithin(int cell, int margin) {
        int row = ground.row(cell);
        int col = ground.col(cell);
        return row >= top() - margin && row <= bottom() + margin && col >= left() - margin && col <= right() + margin;
    }

    int newestCarrier(int operation) {
        return newest[operation];
    }

    int olderCarrier(int cell) {
        return older[cell];
    }

    int used() {
        return used;
    }

    int passgates() {
        return used - operations;
    }

    int top() {
        return top[used];
    }

    int bottom() {
        return bottom[used];
    }

    int left() {
        return left[used];
    }

    int right() {
        return right[used];
    }

    private int area() {
        return used == 0 ? 0 : (bottom() - top() + 1) * (right() - left() + 1);
    }

    long cost() {
        return weights.cells(operations, passgates(), area()) + linkCost[used];
    }

    /** No complete layout that grows from this one, by at least so many passgates, costs less. */
    long leastFinalCost(int furtherPassgates) {
        int passgates = passgates() + furtherPassgates;
        return weights.cells(netlist.size(), passgates, Math.max(area(), netlist.size() + passgates)) + linkCost[used];
    }

    /** False if the cell cannot take it, or the layout would no longer fit the array. */
    boolean place(int operation, int cell) {
        if (cell == NONE || !isFree(cell) || !ground.allows(operation, cell) || !reserves.allows(cell, operation)) {
            return false;
        }
        cellOf[operation] = cell;
        operations++;
        return take(cell, operation, NONE);
    }

    boolean mayPass(int cell) {
        return isFree(cell) && reserves.allows(cell, NONE);
    }

    /** Makes a free cell a passgate. False if an operation needs the cell, or the layout no longer fits. */
    boolean pass(int from, int cell) {
        if (!mayPass(cell)) {
            return false;
        }
        boolean fits = take(cell, value[from], from);
        linkCost[used] += linkCost(from, cell);
        return fits;
    }

    /** It is taken back with the last cell. */
    void connect(int wire, int from) {
        feed[wire] = from;
        linkCost[used] += linkCost(from, cellOf[netlist.to(wire)]);
    }

    int linkCost(int from, int to) {
        return weights.links().isEmpty()
                ? 0
                : weights.link(ground.row(to) - ground.row(from), ground.col(to) - ground.col(from));
    }

    private boolean take(int cell, int operation, int from) {
        reserves.book(cell, from == NONE ? operation : NONE, 1);
        value[cell] = operation;
        upstream[cell] = from;
        older[cell] = newest[operation];
        newest[operation] = cell;
        trail[used] = cell;
        top[used + 1] = Math.min(top(), ground.row(cell));
        bottom[used + 1] = Math.max(bottom(), ground.row(cell));
        left[used + 1] = Math.min(left(), ground.col(cell));
        right[used + 1] = Math.max(right(), ground.col(cell));
        linkCost[used + 1] = linkCost[used];
        used++;
        return ground.fits(bottom() - top() + 1, right() - left() + 1);
    }

    void shrinkTo(int size) {
        while (used > size) {
            int cell = trail[--used];
            reserves.book(cell, upstream[cell] == NONE ? value[cell] : NONE, -1);
            newest[value[cell]] = older[cell];
            if (upstream[cell] == NONE) {
                cellOf[value[cell]] = NONE;
                operations--;
            }
            value[cell] = NONE;
        }
    }

    /** Whether a placed operation has free cells left for the wires to and from those that are not placed. */
    boolean hasRoom(int operation) {
        int awaited = 0;
        for (int wire : netlist.inputs(operation)) {
            awaited += cellOf[netlist.from(wire)] == NONE ? 1 : 0;
        }
        if (!hasFree(ground.senders(cellOf[operation]), awaited)) {
            return false;
        }
        boolean isWanted = false;
        for (int wire : netlist.outputs(operation)) {
            isWanted |= cellOf[netlist.to(wire)] == NONE;
        }
        for (int cell = newest[operation]; isWanted && cell != NONE; cell = older[cell]) {
            isWanted = !hasFree(ground.receivers(cell), 1);
        }
        return !isWanted;
    }

    private boolean hasFree(int[] cells, int wanted) {
        int missing = wanted;
        for (int index = 0; index < cells.length && missing > 0; index++) {
            missing -= isFree(cells[index]) ? 1 : 0;
        }
        return missing == 0;
    }

    /** Once every operation is placed. */
    Layout layout() {
        Map<Netlist.Wire, List<Integer>> ways = new HashMap<>();
        for (int wire = 0; wire < feed.length; wire++) {
            List<Integer> way = new ArrayList<>();
            for (int cell = feed[wire]; upstream[cell] != NONE; cell = upstream[cell]) {
                way.add(0, ground.pe(cell, top(), left()));
            }
            ways.put(netlist.wires().get(wire), way);
        }
        return new Layout(
                Arrays.stream(cellOf)
                        .mapToObj(cell -> ground.pe(cell, top(), left()))
                        .toList(),
                ways);
    }
}
