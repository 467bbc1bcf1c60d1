package dev.weft.interconnect.forward;

/** A header and a payload of 32-bit words. The low half of word 1 counts the words of the payload. */
public final class WordPacket {
    public static final int COUNT_WORD = 1;
    public static final int MAX_COUNT = 0xFFFF;

    private final int[] words;
    private final int headerWords;
    private long enteredAt;
    private int visits;
    private long work;

    /** All zeros but for the count. */
    public WordPacket(NodeDesign design, int count) {
        headerWords = design.headerWords();
        words = new int[headerWords + count];
        words[COUNT_WORD] = count;
    }

    /** To read and to change in place. Those past {@link #length} are no longer part of the packet. */
    public int[] words() {
        return words;
    }

    public int count() {
        return words[COUNT_WORD] & MAX_COUNT;
    }

    /** Drops the end of the payload. */
    public void shortenTo(int count) {
        if (count < 0 || count > count()) {
            throw new IllegalArgumentException("a payload of " + count() + " words cannot be cut to " + count);
        }
        words[COUNT_WORD] += count - count();
    }

    public int length() {
        return headerWords + count();
    }

    /** When it began to leave the host. */
    public long enteredAt() {
        return enteredAt;
    }

    /** How often a processor has served it. */
    public int visits() {
        return visits;
    }

    /** The cycles that processors have spent on it. */
    public long work() {
        return work;
    }

    void enter(long cycle) {
        enteredAt = cycle;
    }

    void visit(int cycles) {
        visits++;
        work += cycles;
    }
}
