package dev.weft.family.network.cores;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Memory;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;

/** One core's copy of a shared array, with the address of each word as its tag. */
final class Scratchpad {
    static final int NO_TAG = -1;

    private final Sharing.Shared design;
    private final Tensor words;
    private final int[] tags;
    private final Optional<IntUnaryOperator> index;
    /** Without an index function: by the low bits of an address, where the last such word was put. */
    private final int[] table;

    Scratchpad(Sharing.Shared design, Tensor words, Optional<IntUnaryOperator> index) {
        this.design = design;
        this.words = words;
        this.index = index;
        tags = new int[words.size()];
        table = new int[index.isPresent() ? 1 : design.tableEntries()];
        forget();
    }

    void store(int position, long value, int tag) {
        words.set(position, value);
        tags[position] = tag;
        if (tag != NO_TAG) {
            table[tag % table.length] = position;
        }
    }

    void clear() {
        words.clear();
        forget();
    }

    void forget() {
        Arrays.fill(tags, NO_TAG);
    }

    /** The word with an address, which is that of an offset in an array. */
    OptionalLong find(int address, Memory array, int offset) {
        if (!design.sources().contains(array)) {
            return OptionalLong.empty();
        }
        int position = index.isPresent() ? index.get().applyAsInt(offset) : table[address % table.length];
        return tags[position] == address ? OptionalLong.of(words.get(position)) : OptionalLong.empty();
    }
}
