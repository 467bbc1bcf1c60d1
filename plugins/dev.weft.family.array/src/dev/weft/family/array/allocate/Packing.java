package dev.weft.family.array.allocate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives lifetimes registers so that none overlap, by backtracking. A file of m rotating registers is a circle of
 * m * II cycles, on which an index moves a lifetime by whole IIs. A register that stays put is a circle of II cycles.
 * The answer is exact unless a bounded number of tries runs out, which takes a crowded file of many registers.
 */
final class Packing {
    private static final int MOST_RETRIES = 4_000;

    private final int ii;
    private final int fixed;
    private final List<Item> items;
    private final int[] order;
    private final int[] choices;
    private final Map<Integer, BitSet> rings = new HashMap<>();
    private final List<BitSet> steady = new ArrayList<>();
    private final Optional<BitSet> port;
    private int retries;

    /**
     * @param ring which rotating file it may use
     * @param rotating that file's size; 0 if it may use none
     * @param written the cycle at whose end it is written
     */
    record Item(int ring, int rotating, boolean mayStayPut, int written, int length) {}

    /** The port has the cycles in which the registers that stay put are written already, if only one can be. */
    private Packing(int ii, int fixed, Optional<BitSet> port, List<Item> items) {
        this.ii = ii;
        this.fixed = fixed;
        this.port = port.map(taken -> (BitSet) taken.clone());
        this.items = items;
        order = IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparing((Integer item) -> items.get(item).rotating() > 0)
                        .thenComparing(item ->
                                items.get(item).mayStayPut() && items.get(item).length() <= ii)
                        .thenComparing(item -> -items.get(item).length()))
                .mapToInt(Integer::intValue)
                .toArray();
        choices = new int[items.size()];
    }

    /** For each item its rotating index, or its file's rotating size plus the number of a register that stays put. */
    static Optional<int[]> solve(int ii, int fixed, Optional<BitSet> port, List<Item> items) {
        Packing packing = new Packing(ii, fixed, port, items);
        return packing.place(0) ? Optional.of(packing.choices) : Optional.empty();
    }

    private boolean place(int position) {
        if (position == order.length) {
            return true;
        }
        return rotate(position) || stayPut(position);
    }

    private boolean rotate(int position) {
        Item item = items.get(order[position]);
        BitSet ring = rings.computeIfAbsent(item.ring(), any -> new BitSet());
        // On an empty circle all indices are alike.
        int turns = ring.isEmpty() ? Math.min(1, item.rotating()) : item.rotating();
        for (int turn = 0; turn < turns && retries < MOST_RETRIES; turn++) {
            choices[order[position]] = Math.floorMod(-turn, item.rotating());
            if (tryArc(position, ring, item.rotating() * ii, Math.floorMod(item.written(), ii) + turn * ii)) {
                return true;
            }
        }
        return false;
    }

    private boolean stayPut(int position) {
        Item item = items.get(order[position]);
        int slot = Math.floorMod(item.written(), ii);
        if (!item.mayStayPut() || port.filter(taken -> taken.get(slot)).isPresent()) {
            return false;
        }
        port.ifPresent(taken -> taken.set(slot));
        for (int register = 0; register < fixed && retries < MOST_RETRIES; register++) {
            if (register == steady.size()) {
                steady.add(new BitSet());
            }
            choices[order[position]] = item.rotating() + register;
            if (tryArc(position, steady.get(register), ii, slot)) {
                return true;
            }
            if (steady.get(register).isEmpty()) {
                break;
            }
        }
        port.ifPresent(taken -> taken.clear(slot));
        return false;
    }

    private boolean tryArc(int position, BitSet circle, int circumference, int start) {
        int length = items.get(order[position]).length();
        int end = Math.min(circumference, start + length);
        int wrapped = start + length - end;
        if (length > circumference || !isFree(circle, start, end) || !isFree(circle, 0, wrapped)) {
            return false;
        }
        circle.set(start, end);
        circle.set(0, wrapped);
        if (place(position + 1)) {
            return true;
        }
        retries++;
        circle.clear(start, end);
        circle.clear(0, wrapped);
        return false;
    }

    private static boolean isFree(BitSet circle, int from, int to) {
        int taken = circle.nextSetBit(from);
        return taken < 0 || taken >= to;
    }
}
