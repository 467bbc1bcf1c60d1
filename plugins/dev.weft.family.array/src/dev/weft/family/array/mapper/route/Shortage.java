package dev.weft.family.array.mapper.route;

/** What a failed attempt kept running out of. */
public enum Shortage {
    ISSUE_SLOTS,
    OUTPUT_REGISTERS,
    REGISTERS,
    LINKS,
    /** Cycles between a producer and its consumer. */
    TIME,
    /** Any path of links from a producer to its consumer. */
    PATHS
}
