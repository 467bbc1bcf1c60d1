package dev.weft.family.array.mapper.list;

import java.util.List;

/**
 * How one value reaches one operation. It leaves its producer's output buffer, crosses a link in each cycle, and waits
 * in the consumer's input buffers; or else it passes through global memory.
 *
 * @param producer the operation whose result it is
 * @param pe the consumer's
 * @param use the cycle in which the consumer issues
 */
record Transfer(int producer, int departure, List<Integer> links, int pe, int use, boolean isSpilled) {
    static Transfer spilled(int producer, int departure, int pe, int use) {
        return new Transfer(producer, departure, List.of(), pe, use, true);
    }

    int arrival() {
        return isSpilled ? use : departure + links.size();
    }
}
