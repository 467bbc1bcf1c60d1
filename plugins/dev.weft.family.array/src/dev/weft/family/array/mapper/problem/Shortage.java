package dev.weft.family.array.mapper.problem;

/** What a failed attempt kept running out of. */
public enum Shortage {
    ISSUE_SLOTS,
    OUTPUT_REGISTERS,
    REGISTERS,
    /** For pointers and constants. */
    FIXED_REGISTERS,
    LINKS,
    /** Of registers or switches. */
    PORTS,
    /** Of memory banks or buses. */
    MEMORY_PORTS,
    /** Cycles between a producer and its consumer. */
    TIME,
    /** Any path of links from a producer to its consumer. */
    PATHS
}
