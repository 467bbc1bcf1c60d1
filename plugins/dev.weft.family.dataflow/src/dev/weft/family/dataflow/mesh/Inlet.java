package dev.weft.family.dataflow.mesh;

import dev.weft.family.dataflow.token.Operand;
import java.util.ArrayList;
import java.util.List;

/** The FIFO at an input of a PE, with the nets that fill it. */
final class Inlet {
    final Unit unit;
    final Cell.Input input;
    final Operand queue;
    final List<Net> sources = new ArrayList<>(1);

    Inlet(Unit unit, Cell.Input input, Operand queue) {
        this.unit = unit;
        this.input = input;
        this.queue = queue;
    }
}
