package dev.weft.family.array.mapper;

/** Where an attempt's first layout comes from. */
enum Start {
    /** Annealed from a schedule that overlaps iterations freely: the best start where registers suffice. */
    PIPELINED,
    /** Placed on a schedule that keeps few values live. */
    SEQUENTIAL,
    /** The best layout so far, with slots taken out. */
    SQUEEZED,
    /** An earlier mapping, or the pins, which the attempt keeps to. */
    GIVEN
}
