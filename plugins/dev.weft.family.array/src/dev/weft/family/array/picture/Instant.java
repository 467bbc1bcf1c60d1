package dev.weft.family.array.picture;

import java.util.List;
import java.util.Map;

/**
 * One cycle of a simulation, with its values spelled out.
 *
 * @param cycle counted over all the loop's entries
 * @param issued by operation
 * @param onLinks by link
 * @param inRegisters by PE
 */
record Instant(
        int cycle, Map<Integer, Issued> issued, Map<Integer, String> onLinks, Map<Integer, List<String>> inRegisters) {
    /** The result is empty for an operation that has none. */
    record Issued(long iteration, String result) {}
}
