package dev.weft.family.dataflow.irregular.fabric;

/** What a packet is for, which decides the time and the energy that a decoder spends on it. */
public enum Mode {
    /** Offers an address. */
    RECRUIT,
    /** Accepts or declines it. */
    RECRUIT_REPLY,
    /** A whole branch has been recruited. */
    RECRUIT_DONE,
    /** A gate that looks for a node. */
    ROW,
    ROW_PLACED,
    /** Starts the search for sources. */
    DISCOVER,
    /** Asks for a net's producer, or is its answer. */
    QUERY,
    /** A whole branch knows its sources. */
    DISCOVER_DONE,
    DATA,
    /** All that the optimiser sends. */
    OPTIMISE
}
