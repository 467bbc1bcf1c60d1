package dev.weft.kernel.tree;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;

/** A variable that holds one value. */
public final class Scalar implements Storage {
    private final String name;
    private final ScalarType element;

    public Scalar(String name, ScalarType element) {
        this.name = name;
        this.element = element;
    }

    @Override
    public String name() {
        return name;
    }

    public ScalarType element() {
        return element;
    }

    @Override
    public DataType type() {
        return DataType.scalar(element);
    }
}
