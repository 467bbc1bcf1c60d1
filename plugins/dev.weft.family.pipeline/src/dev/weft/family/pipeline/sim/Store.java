package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Uses;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Backend;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Storage;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.syntax.Direction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The contents of all variables and arrays in one run. */
final class Store {
    private final Map<Storage, Tensor> contents = new HashMap<>();
    private final Backend backend;
    private final Cancellation cancellation;

    Store(Backend backend, Cancellation cancellation) {
        this.backend = backend;
        this.cancellation = cancellation;
    }

    /** Zeros at first. */
    Tensor of(Storage storage) {
        return contents.computeIfAbsent(storage, any -> new Tensor(storage.type()));
    }

    void put(Storage storage, Tensor value) {
        contents.put(storage, value);
    }

    /** Gives an array of cells that exists from now on. */
    Memory cells(String name, int count) {
        Memory cells = Cells.of(name, count);
        of(cells);
        return cells;
    }

    /** Gives a variable that exists from now on. Compiled code keeps it in a register. */
    Scalar counter(String name) {
        Scalar counter = new Scalar(name, ScalarType.I64);
        of(counter);
        return counter;
    }

    /** Code over the places that exist here. All others are its local variables. */
    Runnable bind(String name, List<Stmt> code, Location location) {
        if (code.isEmpty()) {
            return () -> {};
        }
        List<Storage> used = Uses.of(code).named().keySet().stream()
                .filter(contents::containsKey)
                .toList();
        List<Program.DataParameter> parameters = used.stream()
                .map(storage -> new Program.DataParameter(storage, Direction.INOUT, location))
                .toList();
        return backend.bind(
                new Program(name, parameters, code, location),
                used.stream().map(contents::get).toList(),
                cancellation);
    }
}
