package dev.weft.family.array.mapping;

import java.util.Optional;

/**
 * What a mapper found.
 *
 * @param mii a true lower bound on the initiation interval of any mapping of the graph, whatever its pins
 * @param bound what limits the II, as a sentence: the recurrence, spelled out, the exhausted resource, or a proof
 * @param cutShort whether the time limit ended the search
 * @param provenBound at least {@code mii}: no mapping that obeys the pins has a lower II
 * @param layout present if the mapper is purely spatial
 */
public record SearchResult(
        LoopMapping mapping, int mii, String bound, boolean cutShort, int provenBound, Optional<LayoutSearch> layout) {
    public SearchResult(LoopMapping mapping, int mii, String bound, boolean cutShort, int provenBound) {
        this(mapping, mii, bound, cutShort, provenBound, Optional.empty());
    }

    /** The result of a mapper that proves nothing beyond {@code mii}. */
    public SearchResult(LoopMapping mapping, int mii, String bound, boolean cutShort) {
        this(mapping, mii, bound, cutShort, mii);
    }
}
