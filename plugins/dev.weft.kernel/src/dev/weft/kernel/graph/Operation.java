package dev.weft.kernel.graph;

import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.Location;
import java.util.List;
import java.util.Optional;

/**
 * A node of a dataflow graph. It takes one issue slot.
 *
 * @param index its position in the graph's list of operations
 * @param name unique in its graph
 * @param opcode in lower case; an imported graph may use opcodes that Weft does not know
 * @param hasResult false for a store or branch that leaves the PE's output register as it is
 * @param array the name of the array that a load or store of a source kernel reaches
 * @param presets its pointer and its constants, each once
 */
public record Operation(
        int index,
        String name,
        String opcode,
        boolean hasResult,
        Location location,
        Optional<String> array,
        List<Preset> presets) {
    /** The opcode of the first half of a load or store that is two operations. */
    public static final String ADDRESS = "address";

    public Operation {
        presets = List.copyOf(presets);
    }

    /** A node that says nothing of its operands. If it loads or stores, it has a pointer of its own. */
    public Operation(int index, String name, String opcode, boolean hasResult, Location location) {
        this(
                index,
                name,
                opcode,
                hasResult,
                location,
                Optional.empty(),
                accessesMemory(opcode) ? List.of(new Preset.Pointer(name, index, 1)) : List.of());
    }

    public boolean accessesMemory() {
        return accessesMemory(opcode);
    }

    private static boolean accessesMemory(String opcode) {
        return opcode.equals(Opcode.LOAD.text()) || opcode.equals(Opcode.STORE.text());
    }
}
