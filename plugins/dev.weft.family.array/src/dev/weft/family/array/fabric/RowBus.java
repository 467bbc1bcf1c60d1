package dev.weft.family.array.fabric;

import dev.weft.kernel.graph.Operation;
import java.util.Optional;

/** How the PEs of a row reach memory. */
public enum RowBus {
    /** Each on its own. */
    NONE,
    /** By a bus that serves one load or store in a cycle. */
    ONE_OPERATION,
    /** By an address bus and a data bus. A load or store is one operation for each, joined by a bus edge. */
    TWO_OPERATIONS;

    Optional<Demand> demand(Operation operation, int row) {
        if (this == TWO_OPERATIONS && operation.opcode().equals(Operation.ADDRESS)) {
            return Optional.of(new Demand("the address bus of row " + row, 1));
        }
        return this == NONE || !operation.accessesMemory()
                ? Optional.empty()
                : Optional.of(
                        new Demand("the " + (this == TWO_OPERATIONS ? "data" : "memory") + " bus of row " + row, 1));
    }
}
