package dev.weft.family.dataflow.irregular.circuit;

/** What a variable holds while a kernel is traced. */
sealed interface Signal {
    /** A number that does not depend on the data. */
    record Known(long value) implements Signal {}

    /** An element of the kernel's data, as the caller gave it. */
    record Element(String data, int position) implements Signal {}

    /** The result of a gate in one data set. */
    record Net(int number, int set) implements Signal {}
}
