package dev.weft.family.array.fabric;

import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.op.Opcode;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * What a PE can do.
 *
 * @param opcodes says which operations it runs
 * @param latencies gives each opcode's latency, at least 1
 * @param file what it can hold beside its output register
 * @param readPorts how many values can leave the registers in a cycle
 * @param writePorts how many can enter them
 * @param inputBuffers how many values can wait at its inputs for its operations
 */
public record PeType(
        String name,
        Predicate<String> opcodes,
        ToIntFunction<String> latencies,
        RegisterFile file,
        int readPorts,
        int writePorts,
        int inputBuffers) {
    /** All its registers rotate. */
    public PeType(
            String name,
            Predicate<String> opcodes,
            ToIntFunction<String> latencies,
            int registers,
            int readPorts,
            int writePorts,
            int inputBuffers) {
        this(name, opcodes, latencies, RegisterFile.split(registers, 0), readPorts, writePorts, inputBuffers);
    }

    public PeType(String name, Predicate<String> opcodes, ToIntFunction<String> latencies, int registers) {
        this(name, opcodes, latencies, registers, Switches.UNLIMITED, Switches.UNLIMITED, 0);
    }

    public PeType with(RegisterFile other) {
        return new PeType(name, opcodes, latencies, other, readPorts, writePorts, inputBuffers);
    }

    /** This PE where accesses are two operations: if it loads or stores, it also sends addresses, in one cycle. */
    public PeType onAddressBus() {
        boolean reachesMemory = supports(Opcode.LOAD.text()) || supports(Opcode.STORE.text());
        return new PeType(
                name,
                opcode -> opcode.equals(Operation.ADDRESS) ? reachesMemory : supports(opcode),
                opcode -> opcode.equals(Operation.ADDRESS) ? 1 : latency(opcode),
                file,
                readPorts,
                writePorts,
                inputBuffers);
    }

    /** Of both kinds together. */
    public int registers() {
        return file.size();
    }

    public boolean supports(String opcode) {
        return opcodes.test(opcode);
    }

    public int latency(String opcode) {
        return latencies.applyAsInt(opcode);
    }
}
