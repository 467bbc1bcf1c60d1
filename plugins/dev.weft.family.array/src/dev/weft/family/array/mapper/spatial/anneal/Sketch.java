package dev.weft.family.array.mapper.spatial.anneal;

import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.layout.Layout;
import dev.weft.family.array.mapper.spatial.layout.Weights;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Operations and passgates on cells, legal or not. A value's passgates form a least spanning tree from its operation,
 * and each consumer reads the best of them. A branch with no link under it costs the square of its length.
 */
final class Sketch {
    private static final int NONE = Ground.NONE;

    private final Ground ground;
    private final Netlist netlist;
    private final Weights weights;
    private final long missingLink;
    private final int[] cellOf;

    /** For each cell, the operation whose value it has. */
    private final int[] value;

    /** For each operation, the cells of its passgates, from index 1; index 0 is for its own. */
    private final int[][] carriers;

    private final int[] passgatesOf;
    private final long[] netCost;
    private final int[] netFaults;
    private final int[] netIdlers;
    private final int[] inRow;
    private final int[] inCol;

    /** What the last call of {@link #join} has found: by carrier and by wire, the carrier that it reads. */
    private final int[] parent;

    private final int[] feed;
    private final long[] distance;
    private final boolean[] joined;
    private final boolean[] isRead;
    private int idlers;
    private int passgates;
    private long wiring;
    private int faults;

    Sketch(Ground ground, Netlist netlist, Weights weights, long missingLink, int[] seats) {
        this.ground = ground;
        this.netlist = netlist;
        this.weights = weights;
        this.missingLink = missingLink;
        cellOf = seats.clone();
        value = new int[ground.size()];
        Arrays.fill(value, NONE);
        carriers = new int[seats.length][2];
        passgatesOf = new int[seats.length];
        netCost = new long[seats.length];
        netFaults = new int[seats.length];
        netIdlers = new int[seats.length];
        inRow = new int[ground.rows()];
        inCol = new int[ground.cols()];
        parent = new int[ground.size()];
        feed = new int[netlist.wires().size()];
        distance = new long[ground.size()];
        joined = new boolean[ground.size()];
        isRead = new boolean[ground.size()];
        for (int operation = 0; operation < seats.length; operation++) {
            carriers[operation][0] = seats[operation];
            occupy(seats[operation], operation);
        }
        IntStream.range(0, seats.length).forEach(this::join);
    }

    int cellOf(int operation) {
        return cellOf[operation];
    }

    /** {@link Ground#NONE} for a free cell. */
    int valueAt(int cell) {
        return value[cell];
    }

    boolean isPassgate(int cell) {
        return value[cell] != NONE && cellOf[value[cell]] != cell;
    }

    int passgatesOf(int operation) {
        return passgatesOf[operation];
    }

    /** The operation's own cell for 0, and then its passgates. */
    int carrier(int operation, int index) {
        return carriers[operation][index];
    }

    /** Whether no link is missing, and every passgate is read. */
    boolean isLegal() {
        return faults == 0 && idlers == 0;
    }

    boolean isFaulty(int operation) {
        return netFaults[operation] > 0;
    }

    long cost() {
        return wiring + weights.cells(cellOf.length, passgates, span(inRow) * span(inCol));
    }

    private static int span(int[] counts) {
        int first = 0;
        int last = counts.length - 1;
        while (counts[first] == 0) {
            first++;
        }
        while (counts[last] == 0) {
            last--;
        }
        return last - first + 1;
    }

    private void occupy(int cell, int operation) {
        int change = (operation == NONE ? 0 : 1) - (value[cell] == NONE ? 0 : 1);
        inRow[ground.row(cell)] += change;
        inCol[ground.col(cell)] += change;
        value[cell] = operation;
    }

    boolean canSwap(int first, int second) {
        return mayMove(first, second) && mayMove(second, first);
    }

    private boolean mayMove(int from, int to) {
        return value[from] == NONE || isPassgate(from) || ground.allows(value[from], to);
    }

    /** Doing it again undoes it. */
    void swap(int first, int second) {
        int one = value[first];
        int other = value[second];
        int oneIndex = indexOf(first);
        int otherIndex = indexOf(second);
        move(one, oneIndex, second);
        move(other, otherIndex, first);
        rejoin(one, oneIndex);
        rejoin(other, otherIndex);
    }

    private int indexOf(int cell) {
        int index = 0;
        while (value[cell] != NONE && carriers[value[cell]][index] != cell) {
            index++;
        }
        return index;
    }

    private void move(int operation, int index, int cell) {
        occupy(cell, operation);
        if (operation != NONE) {
            carriers[operation][index] = cell;
            cellOf[operation] = carriers[operation][0];
        }
    }

    private void rejoin(int operation, int index) {
        if (operation != NONE) {
            join(operation);
        }
        if (operation != NONE && index == 0) {
            for (int wire : netlist.inputs(operation)) {
                join(netlist.from(wire));
            }
        }
    }

    /** Makes a cell that holds no operation pass an operation's value on, or frees it for {@link Ground#NONE}. */
    void assign(int cell, int operation) {
        int before = value[cell];
        if (before != NONE) {
            carriers[before][indexOf(cell)] = carriers[before][passgatesOf[before]--];
            passgates--;
            join(before);
        }
        occupy(cell, operation);
        if (operation != NONE) {
            if (++passgatesOf[operation] == carriers[operation].length) {
                carriers[operation] = Arrays.copyOf(carriers[operation], 2 * passgatesOf[operation]);
            }
            carriers[operation][passgatesOf[operation]] = cell;
            passgates++;
            join(operation);
        }
    }

    private long branch(int from, int to) {
        int hops = ground.hops(from, to);
        if (hops > 1) {
            return missingLink * hops * hops;
        }
        return weights.links().isEmpty()
                ? 0
                : weights.link(ground.row(to) - ground.row(from), ground.col(to) - ground.col(from));
    }

    /** Prim's algorithm. */
    private void join(int operation) {
        int[] cells = carriers[operation];
        int count = passgatesOf[operation] + 1;
        wiring -= netCost[operation];
        faults -= netFaults[operation];
        netCost[operation] = 0;
        netFaults[operation] = 0;
        Arrays.fill(joined, 1, count, false);
        Arrays.fill(isRead, 1, count, false);
        Arrays.fill(distance, 1, count, Long.MAX_VALUE);
        for (int last = 0, round = 1; round < count; round++) {
            int nearest = NONE;
            for (int index = 1; index < count; index++) {
                long length = joined[index] ? Long.MAX_VALUE : branch(cells[last], cells[index]);
                if (length < distance[index]) {
                    distance[index] = length;
                    parent[index] = last;
                }
                nearest = !joined[index] && (nearest == NONE || distance[index] < distance[nearest]) ? index : nearest;
            }
            joined[nearest] = true;
            isRead[parent[nearest]] = true;
            book(operation, distance[nearest]);
            last = nearest;
        }
        for (int wire : netlist.outputs(operation)) {
            long least = Long.MAX_VALUE;
            for (int index = 0; index < count; index++) {
                long length = branch(cells[index], cellOf[netlist.to(wire)]);
                if (length < least) {
                    least = length;
                    feed[wire] = index;
                }
            }
            isRead[feed[wire]] = true;
            book(operation, least);
        }
        idlers -= netIdlers[operation];
        netIdlers[operation] = 0;
        for (int index = 1; index < count; index++) {
            netIdlers[operation] += isRead[index] ? 0 : 1;
        }
        idlers += netIdlers[operation];
        wiring += netCost[operation];
        faults += netFaults[operation];
    }

    /** A missing link spans two links at least, and costs more than any real one. */
    private void book(int operation, long length) {
        netCost[operation] += length;
        netFaults[operation] += length >= missingLink * 2 * 2 ? 1 : 0;
    }

    /** Of a legal sketch. */
    Layout layout() {
        Map<Netlist.Wire, List<Integer>> ways = new HashMap<>();
        for (int operation = 0; operation < cellOf.length; operation++) {
            join(operation);
            for (int wire : netlist.outputs(operation)) {
                List<Integer> way = new ArrayList<>();
                for (int index = feed[wire]; index != 0; index = parent[index]) {
                    way.add(0, carriers[operation][index]);
                }
                ways.put(netlist.wires().get(wire), way);
            }
        }
        return new Layout(Arrays.stream(cellOf).boxed().toList(), ways);
    }
}
