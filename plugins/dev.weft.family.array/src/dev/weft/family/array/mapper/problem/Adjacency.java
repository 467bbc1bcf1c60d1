package dev.weft.family.array.mapper.problem;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import java.util.Arrays;
import java.util.BitSet;

/** Which PEs each PE's links lead to, or come from, for breadth-first searches. */
public final class Adjacency {
    /** The hop count of a PE that no path reaches. */
    public static final int UNREACHABLE = -1;

    private final int[][] next;

    Adjacency(int[][] next) {
        this.next = next;
    }

    /** Follows links in their direction, against it, or both. */
    public static Adjacency of(Fabric fabric, boolean along, boolean against) {
        int links = fabric.links().size();
        int[] keys = new int[2 * links];
        int[] ends = new int[2 * links];
        for (int index = 0; index < links; index++) {
            Link link = fabric.links().get(index);
            keys[index] = along ? link.from() : -1;
            ends[index] = link.to();
            keys[links + index] = against ? link.to() : -1;
            ends[links + index] = link.from();
        }
        return new Adjacency(lookUp(group(keys, fabric.size()), ends));
    }

    /** For each key below the count, the positions that hold it. Negative keys are left out. */
    public static int[][] group(int[] keys, int count) {
        int[] sizes = new int[count];
        for (int key : keys) {
            if (key >= 0) {
                sizes[key]++;
            }
        }
        int[][] groups = new int[count][];
        for (int key = 0; key < count; key++) {
            groups[key] = new int[sizes[key]];
        }
        for (int position = keys.length - 1; position >= 0; position--) {
            if (keys[position] >= 0) {
                groups[keys[position]][--sizes[keys[position]]] = position;
            }
        }
        return groups;
    }

    /** The groups, with each position replaced by the value there. */
    static int[][] lookUp(int[][] groups, int[] values) {
        int[][] result = new int[groups.length][];
        for (int key = 0; key < groups.length; key++) {
            result[key] = new int[groups[key].length];
            for (int member = 0; member < result[key].length; member++) {
                result[key][member] = values[groups[key][member]];
            }
        }
        return result;
    }

    public int[] next(int pe) {
        return next[pe];
    }

    /**
     * What a breadth-first search found.
     *
     * @param order the PEs reached, nearest first
     * @param hops for each PE, its distance from the nearest start, or {@link #UNREACHABLE}
     * @param previous for each PE reached by a link, the PE before it
     */
    public record Reach(int[] order, int[] hops, int[] previous) {}

    /** The fewest links from one set of PEs to another, or {@link #UNREACHABLE}. It looks no further than that. */
    int hops(BitSet starts, BitSet ends) {
        BitSet reached = new BitSet();
        BitSet frontier = starts;
        int hops = 0;
        for (; !frontier.isEmpty() && !frontier.intersects(ends); hops++) {
            reached.or(frontier);
            BitSet further = new BitSet();
            for (int pe = frontier.nextSetBit(0); pe >= 0; pe = frontier.nextSetBit(pe + 1)) {
                for (int neighbour : next[pe]) {
                    further.set(neighbour);
                }
            }
            further.andNot(reached);
            frontier = further;
        }
        return frontier.isEmpty() ? UNREACHABLE : hops;
    }

    public Reach search(int start) {
        BitSet starts = new BitSet();
        starts.set(start);
        return search(starts);
    }

    public Reach search(BitSet starts) {
        int[] hops = new int[next.length];
        Arrays.fill(hops, UNREACHABLE);
        int[] previous = new int[next.length];
        int[] queue = new int[next.length];
        int count = 0;
        for (int pe = starts.nextSetBit(0); pe >= 0; pe = starts.nextSetBit(pe + 1)) {
            hops[pe] = 0;
            queue[count++] = pe;
        }
        for (int head = 0; head < count; head++) {
            int pe = queue[head];
            for (int neighbour : next[pe]) {
                if (hops[neighbour] == UNREACHABLE) {
                    hops[neighbour] = hops[pe] + 1;
                    previous[neighbour] = pe;
                    queue[count++] = neighbour;
                }
            }
        }
        return new Reach(Arrays.copyOf(queue, count), hops, previous);
    }
}
