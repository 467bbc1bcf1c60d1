package dev.weft.explore.search;

/**
 * How ATNE learns, and how sure it must be to eliminate.
 *
 * @param forests how many forests predict each objective
 * @param trees how many trees a forest has
 * @param bootstrap the size of a tree's sample, as a share of the evaluated designs
 * @param splitShare the share of the features that a split chooses from
 * @param logarithmic whether an objective that keeps its sign is learned as its logarithm
 * @param confidence the probability whose normal quantile widens the threshold
 */
public record Learning(
        int forests, int trees, double bootstrap, double splitShare, boolean logarithmic, double confidence) {
    public static final Learning DEFAULT = new Learning(10, 10, 1, 1, true, 1 - 0.4 / (1 << 11));

    public Learning {
        if (forests < 2 || trees < 1) {
            throw new IllegalArgumentException("learning needs at least two forests of one tree");
        }
        if (!(bootstrap > 0 && bootstrap <= 1 && splitShare > 0 && splitShare <= 1)) {
            throw new IllegalArgumentException("a share must be above 0 and at most 1");
        }
        if (!(confidence >= 0.5 && confidence < 1)) {
            throw new IllegalArgumentException("the confidence must be at least 0.5 and below 1");
        }
    }
}
