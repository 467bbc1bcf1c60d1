package dev.weft.formats.morpher;

import dev.weft.formats.morpher.PortGraph.Register;
import java.util.List;
import java.util.OptionalInt;

/**
 * What a PE's wires allow, in Weft's terms.
 *
 * @param passesOn whether a value can go from link to link within a cycle
 * @param buffersLinks whether each incoming link has a register of its own, and the others take only results
 * @param readPorts empty if there is no limit
 */
record Datapath(
        boolean passesOn,
        boolean readsOwnResult,
        boolean buffersLinks,
        List<Register> registers,
        OptionalInt readPorts,
        OptionalInt writePorts) {}
