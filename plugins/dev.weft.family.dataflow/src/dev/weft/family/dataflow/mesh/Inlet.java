package dev.weft.family.dataflow.mesh;

import dev.weft.family.dataflow.token.Operand;

/** The FIFO at an input of a PE, with the nets that fill it. */
final class Inlet {
    final Unit unit;
    final Cell.Input input;
    final Operand queue;
    Net[] sources = {};

    Inlet(Unit unit, Cell.Input input, Operand queue) {
        this.unit = unit;
        this.input = input;
        this.queue = queue;
    }
}
