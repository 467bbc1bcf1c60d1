package dev.weft.explore.search;

/**
 * Everything that decides which designs a search asks for, beside the space and the evaluator's answers.
 *
 * @param budget the most designs to evaluate, or {@link #UNLIMITED}
 * @param batch how many designs ATNE asks for between two rounds of learning
 * @param pool the most candidates that TED and ATNE hold at once; a larger space is sampled
 * @param mining whether ATNE also discards designs by the space's estimates
 */
public record Settings(
        Strategy strategy, int budget, long seed, int batch, int pool, boolean mining, Learning learning) {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    public Settings {
        if (budget < 1 || batch < 1 || pool < 1) {
            throw new IllegalArgumentException("the budget, the batch and the pool must each be at least 1");
        }
    }

    /** The defaults, with no budget. */
    public static Settings of(Strategy strategy) {
        return new Settings(strategy, UNLIMITED, 1, 4, 4096, false, Learning.DEFAULT);
    }

    public Settings withBudget(int designs) {
        return new Settings(strategy, designs, seed, batch, pool, mining, learning);
    }

    public Settings withSeed(long value) {
        return new Settings(strategy, budget, value, batch, pool, mining, learning);
    }

    public Settings withBatch(int designs) {
        return new Settings(strategy, budget, seed, designs, pool, mining, learning);
    }

    public Settings withPool(int designs) {
        return new Settings(strategy, budget, seed, batch, designs, mining, learning);
    }

    public Settings withMining(boolean on) {
        return new Settings(strategy, budget, seed, batch, pool, on, learning);
    }

    public Settings withLearning(Learning options) {
        return new Settings(strategy, budget, seed, batch, pool, mining, options);
    }
}
