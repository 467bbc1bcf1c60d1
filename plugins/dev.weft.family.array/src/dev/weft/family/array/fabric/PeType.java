package dev.weft.family.array.fabric;

import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * What a PE can do.
 *
 * @param opcodes says which operations it runs
 * @param latencies gives each opcode's latency, at least 1
 * @param registers how many values it can hold beside its output register
 * @param readPorts how many values can leave the registers in a cycle
 * @param writePorts how many can enter them
 * @param inputBuffers how many values can wait at its inputs for its operations
 */
public record PeType(
        String name,
        Predicate<String> opcodes,
        ToIntFunction<String> latencies,
        int registers,
        int readPorts,
        int writePorts,
        int inputBuffers) {
    public PeType(String name, Predicate<String> opcodes, ToIntFunction<String> latencies, int registers) {
        this(name, opcodes, latencies, registers, Switches.UNLIMITED, Switches.UNLIMITED, 0);
    }

    public boolean supports(String opcode) {
        return opcodes.test(opcode);
    }

    public int latency(String opcode) {
        return latencies.applyAsInt(opcode);
    }
}
