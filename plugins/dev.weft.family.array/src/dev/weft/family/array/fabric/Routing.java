package dev.weft.family.array.fabric;

/** How a value gets further than to a neighbour. */
public enum Routing {
    /** Neighbours read only a PE's output register, and passing a value on takes the PE's issue slot. */
    THROUGH_PE,
    /** A switch beside each PE passes values on, and into and out of its registers, without taking a slot. */
    CROSSBAR,
    /** A router beside each PE passes values on, but cannot hold them. Every link takes a cycle, the first one too. */
    BUFFERLESS
}
