package dev.weft.family.array.mapping;

/**
 * What a mapper found.
 *
 * @param mii a true lower bound on the initiation interval of any mapping of the graph, whatever its pins
 * @param bound what limits the II, as a sentence: the recurrence, spelled out, or the exhausted resource
 * @param cutShort whether the time limit ended the search
 */
public record SearchResult(LoopMapping mapping, int mii, String bound, boolean cutShort) {}
