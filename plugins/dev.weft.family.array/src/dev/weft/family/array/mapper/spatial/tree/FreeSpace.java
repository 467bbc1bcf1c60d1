package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Notices a layout that has walled itself in. A connected part of the unplaced nodes must lie in one connected region
 * of free cells, which is large enough and borders on every placed node that the part is wired to.
 */
final class FreeSpace {
    private static final int NONE = Ground.NONE;

    private final Ground ground;
    private final Netlist netlist;
    private final Board board;

    /** Regions are numbered on and on, so that no label need be cleared. */
    private final long[] region;

    private final int[] queue;
    private long firstRegion;
    private long regions;

    /** A connected part of the unplaced nodes, with the wires between it and the placed ones. */
    record Part(int size, int[] wires) {}

    FreeSpace(Ground ground, Netlist netlist, Board board) {
        this.ground = ground;
        this.netlist = netlist;
        this.board = board;
        region = new long[ground.size()];
        queue = new int[ground.size()];
    }

    /** Those that a wire joins to a placed node. */
    static List<Part> parts(Netlist netlist, boolean[] placed) {
        boolean[] seen = placed.clone();
        List<Part> parts = new ArrayList<>();
        for (int start = 0; start < seen.length; start++) {
            List<Integer> nodes = new ArrayList<>(seen[start] ? List.of() : List.of(start));
            seen[start] = true;
            for (int next = 0; next < nodes.size(); next++) {
                for (int other : netlist.neighbours(nodes.get(next))) {
                    if (!seen[other]) {
                        seen[other] = true;
                        nodes.add(other);
                    }
                }
            }
            int[] wires = nodes.stream()
                    .flatMapToInt(netlist::wiresAt)
                    .filter(wire -> placed[netlist.from(wire)] || placed[netlist.to(wire)])
                    .toArray();
            if (wires.length > 0) {
                parts.add(new Part(nodes.size(), wires));
            }
        }
        return parts;
    }

    /** It knows only regular links, and passes any layout on others. */
    boolean holds(List<Part> parts) {
        return !ground.isRegular() || haveDoors(parts) && parts.stream().allMatch(this::holds);
    }

    /** Parts that hang on one wire each need a free cell of their own at its end, unless they share a value. */
    private boolean haveDoors(List<Part> parts) {
        Map<Integer, Integer> doors = new HashMap<>();
        Set<Integer> values = new HashSet<>();
        return parts.stream()
                .filter(part -> part.wires().length == 1 && values.add(netlist.from(part.wires()[0])))
                .allMatch(part -> findDoor(part.wires()[0], doors, new HashSet<>()));
    }

    private boolean findDoor(int wire, Map<Integer, Integer> doors, Set<Integer> tried) {
        return borders(wire, cell -> {
            boolean isFound = board.isFree(cell)
                    && tried.add(cell)
                    && (!doors.containsKey(cell) || findDoor(doors.get(cell), doors, tried));
            if (isFound) {
                doors.put(cell, wire);
            }
            return isFound;
        });
    }

    private boolean holds(Part part) {
        firstRegion = regions + 1;
        return borders(part.wires()[0], cell -> board.isFree(cell) && region[cell] < firstRegion && serves(cell, part));
    }

    private boolean serves(int start, Part part) {
        long label = ++regions;
        int margin = ground.reach().line();
        boolean isOpen = false;
        int size = 0;
        queue[size++] = start;
        region[start] = label;
        for (int head = 0; head < size; head++) {
            isOpen |= !board.isWithin(queue[head], 0);
            for (int cell : ground.receivers(queue[head])) {
                if (region[cell] != label && board.isFree(cell) && board.isWithin(cell, margin)) {
                    region[cell] = label;
                    queue[size++] = cell;
                }
            }
        }
        return (isOpen || size >= part.size())
                && Arrays.stream(part.wires()).allMatch(wire -> borders(wire, cell -> region[cell] == label));
    }

    /** Whether such a cell is next to the placed end of a wire, where a producer's passgates count too. */
    private boolean borders(int wire, IntPredicate wanted) {
        int consumer = board.cellOf(netlist.to(wire));
        int cell = consumer == NONE ? board.newestCarrier(netlist.from(wire)) : consumer;
        for (; cell != NONE; cell = consumer == NONE ? board.olderCarrier(cell) : NONE) {
            for (int next : ground.receivers(cell)) {
                if (wanted.test(next)) {
                    return true;
                }
            }
        }
        return false;
    }
}
