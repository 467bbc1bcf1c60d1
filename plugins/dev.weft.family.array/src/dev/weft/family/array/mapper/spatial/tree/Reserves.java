package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapper.spatial.layout.Ground;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Keeps enough of the PEs that few operations can do without, such as those that reach memory, free for them. */
final class Reserves {
    private final BitSet[] pools;

    /** For each pool, the operations that can run nowhere else, and how many of its cells others may still take. */
    private final BitSet[] members;

    private final int[] spare;

    Reserves(Ground ground, int operations) {
        pools = IntStream.range(0, operations)
                .filter(ground::isChoosy)
                .mapToObj(ground::hosts)
                .distinct()
                .toArray(BitSet[]::new);
        members = new BitSet[pools.length];
        spare = new int[pools.length];
        for (int pool = 0; pool < pools.length; pool++) {
            members[pool] = new BitSet();
            for (int operation = 0; operation < operations; operation++) {
                BitSet elsewhere = ground.hosts(operation);
                elsewhere.andNot(pools[pool]);
                members[pool].set(operation, elsewhere.isEmpty());
            }
            spare[pool] = pools[pool].cardinality() - members[pool].cardinality();
        }
    }

    /** The operation is {@link Ground#NONE} for a passgate. */
    boolean allows(int cell, int operation) {
        for (int pool = 0; pool < pools.length; pool++) {
            if (spare[pool] <= 0 && intrudes(pool, cell, operation)) {
                return false;
            }
        }
        return true;
    }

    /** The change is 1 when the cell is taken, and -1 when it is freed. */
    void book(int cell, int operation, int change) {
        for (int pool = 0; pool < pools.length; pool++) {
            spare[pool] -= intrudes(pool, cell, operation) ? change : 0;
        }
    }

    private boolean intrudes(int pool, int cell, int operation) {
        return pools[pool].get(cell) && (operation == Ground.NONE || !members[pool].get(operation));
    }
}
