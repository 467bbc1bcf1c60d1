package dev.weft.kernel.tree;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import java.util.Optional;

/** An array: a parameter, a local variable or a constant table. */
public final class Memory implements Storage {
    private final String name;
    private final DataType type;
    private final Optional<Tensor> table;

    public Memory(String name, DataType type) {
        this.name = name;
        this.type = type;
        this.table = Optional.empty();
    }

    public Memory(String name, Tensor table) {
        this.name = name;
        this.type = table.type();
        this.table = Optional.of(table);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public DataType type() {
        return type;
    }

    /** The contents of a constant. */
    public Optional<Tensor> table() {
        return table;
    }
}
