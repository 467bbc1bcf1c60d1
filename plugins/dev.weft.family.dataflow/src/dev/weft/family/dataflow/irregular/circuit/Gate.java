package dev.weft.family.dataflow.irregular.circuit;

import java.util.List;

/**
 * A row of a netlist.
 *
 * @param inputs one or two different nets; a single one feeds both sides
 */
public record Gate(GateKind kind, int output, List<Integer> inputs) {}
