package dev.weft.family.pipeline.netlist;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.kernel.data.DataType;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where a stream meets a node.
 *
 * @param port empty at the design's data and at a link
 * @param element the subscript, if the stream has one element of the port
 * @param isSpread whether the port has a first dimension for the lanes
 */
public record End(Node node, Optional<Slot> port, OptionalInt element, boolean isSpread) {
    static End of(Node node) {
        return new End(node, Optional.empty(), OptionalInt.empty(), false);
    }

    public boolean isAt(Slot slot) {
        return port.isPresent() && port.get() == slot;
    }

    /** Whether the code of its stage makes a call for this port. */
    public boolean isNamedIn(Intrinsic call) {
        return node.code()
                .filter(code -> code.calls(call, port.orElseThrow().name()))
                .isPresent();
    }

    /** Of the whole port, as it is seen from outside. */
    public DataType portType() {
        DataType own = port.orElseThrow().type();
        return isSpread ? own.repeated(node.code().orElseThrow().lanes().orElseThrow()) : own;
    }

    DataType token() {
        return element.isPresent() ? portType().row() : portType();
    }

    End spread() {
        return new End(node, port, element, true);
    }

    @Override
    public String toString() {
        return node.name()
                + port.map(slot -> "." + slot.name()).orElse("")
                + (element.isPresent() ? "[" + element.getAsInt() + "]" : "");
    }
}
