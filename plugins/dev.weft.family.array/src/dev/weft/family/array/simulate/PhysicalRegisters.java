package dev.weft.family.array.simulate;

import dev.weft.kernel.graph.Preset;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;

/**
 * The contents of an array's register files. Values stay where they are written, and a counter that advances once in
 * every II changes which register an index reaches.
 */
final class PhysicalRegisters {
    private final FilePorts ports;
    private final FilePorts.Port[][] reads;
    private final FilePorts.Port[][] writes;
    private final long[] values;
    private long rotations;

    PhysicalRegisters(FilePorts ports) {
        this.ports = ports;
        reads = byContext(ports.reads());
        writes = byContext(ports.writes());
        values = new long[ports.registers()];
    }

    private static FilePorts.Port[][] byContext(List<List<FilePorts.Port>> ports) {
        return ports.stream()
                .map(context -> context.toArray(FilePorts.Port[]::new))
                .toArray(FilePorts.Port[][]::new);
    }

    /** Prepares an entry of the loop. */
    void preload(ToLongFunction<Preset> contents) {
        rotations = 0;
        ports.seats().forEach((claim, index) -> values[index.physical(0)] = contents.applyAsLong(claim.preset()));
    }

    /** Reads a preset as its operation does, which may advance a pointer. Empty if it takes no register. */
    Optional<LongSupplier> reader(int operation, Preset preset) {
        int stride =
                preset instanceof Preset.Pointer pointer && ports.advancers().get(operation) ? pointer.stride() : 0;
        return Optional.ofNullable(ports.seats().get(new FilePorts.Claim(operation, preset)))
                .map(index -> () -> {
                    int register = index.physical(rotations);
                    long value = values[register];
                    values[register] = value + stride;
                    return value;
                });
    }

    void beginCycle(int context, long[] cells) {
        for (FilePorts.Port port : reads[context]) {
            cells[port.cell()] = values[port.index().physical(rotations)];
        }
    }

    void endCycle(int context, long[] cells) {
        for (FilePorts.Port port : writes[context]) {
            values[port.index().physical(rotations)] = cells[port.cell()];
        }
        if (context == writes.length - 1) {
            rotations++;
        }
    }
}
