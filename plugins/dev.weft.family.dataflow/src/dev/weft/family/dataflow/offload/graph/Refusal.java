package dev.weft.family.dataflow.offload.graph;

import java.util.Locale;

/**
 * Why a loop stays on the host.
 *
 * @param reason a clause about the loop
 */
public record Refusal(Condition condition, String reason) {
    /** What a loop must meet, in the order of the tests. */
    public enum Condition {
        SIZE,
        CONTENT,
        PROFIT,
        MAPPING;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
