package dev.weft.kernel.graph;

import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.Location;
import java.util.Optional;

/**
 * A node of a dataflow graph. It takes one issue slot.
 *
 * @param index its position in the graph's list of operations
 * @param name unique in its graph
 * @param opcode in lower case; an imported graph may use opcodes that Weft does not know
 * @param hasResult false for a store or branch that leaves the PE's output register as it is
 * @param array the name of the array that a load or store of a source kernel reaches
 */
public record Operation(
        int index, String name, String opcode, boolean hasResult, Location location, Optional<String> array) {
    public Operation(int index, String name, String opcode, boolean hasResult, Location location) {
        this(index, name, opcode, hasResult, location, Optional.empty());
    }

    public boolean accessesMemory() {
        return opcode.equals(Opcode.LOAD.text()) || opcode.equals(Opcode.STORE.text());
    }
}
