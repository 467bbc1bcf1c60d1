package dev.weft.family.pipeline.cost.circuit;

/** Bounds the time and memory that unrolling takes, for each block and for a whole design. */
public final class Effort {
    private static final long FOR_A_BLOCK = 1_500_000;
    private static final long FOR_A_DESIGN = 8_000_000;
    private static final long AT_LEAST = 10_000;

    private long spent;
    private long limit;

    /** A block has more steps than it may. */
    static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public long spent() {
        return spent;
    }

    public boolean isUsedUp() {
        return spent >= FOR_A_DESIGN;
    }

    void startBlock(boolean bounded) {
        limit = bounded ? spent + (isUsedUp() ? AT_LEAST : FOR_A_BLOCK) : Long.MAX_VALUE;
    }

    void spend(int steps) {
        spent += steps;
        if (spent > limit) {
            throw new Exceeded();
        }
    }
}
