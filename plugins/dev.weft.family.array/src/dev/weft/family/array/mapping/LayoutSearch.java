package dev.weft.family.array.mapping;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * What a mapper that lowers the cost of a purely spatial layout has learnt beside the mapping.
 *
 * @param proved whether nothing that its dictionary can build costs less
 * @param expansions the states of a search tree whose successors it has made
 * @param census present if the design asks for it
 */
public record LayoutSearch(boolean proved, long expansions, Optional<Census> census) {
    /**
     * The whole search tree.
     *
     * @param branches the arrangements at each level
     * @param feasible how many leaves are placed and routed, by their cost
     * @param complete false if the time limit ended the count
     */
    public record Census(List<Integer> branches, SortedMap<Long, Long> feasible, boolean complete) {
        public BigInteger leaves() {
            return branches.stream().map(BigInteger::valueOf).reduce(BigInteger.ONE, BigInteger::multiply);
        }

        public long feasibleLeaves() {
            return feasible.values().stream().mapToLong(Long::longValue).sum();
        }
    }
}
