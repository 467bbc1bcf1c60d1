package dev.weft.kernel.tree;

import dev.weft.kernel.data.DataType;

/** A place that kernel code names. Each declaration is an object of its own, whatever its name. */
public sealed interface Storage permits Scalar, Memory {
    String name();

    DataType type();

    static Storage of(String name, DataType type) {
        return type.isScalar() ? new Scalar(name, type.element()) : new Memory(name, type);
    }
}
