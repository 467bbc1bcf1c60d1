package dev.weft.interconnect.forward;

/**
 * What all nodes of a store-and-forward mesh share.
 *
 * @param fifoWords the depth of each input FIFO, of which one word cannot be used
 * @param timerShift timers count once in 2 to the power of this many cycles
 * @param answerSpacing grants and rejects on the chain pass a register in every so many nodes, and in the last
 * @param wraps whether the ports on an edge lead to the opposite edge, and not back into their own node
 */
public record NodeDesign(int fifoWords, int headerWords, int timerShift, int answerSpacing, boolean wraps) {
    /** A link carries half a word at a time. */
    public static final int CYCLES_PER_WORD = 2;

    /** The longest payload that a FIFO can take. */
    public int mostPayload() {
        return Math.min(WordPacket.MAX_COUNT, fifoWords - 1 - headerWords);
    }
}
