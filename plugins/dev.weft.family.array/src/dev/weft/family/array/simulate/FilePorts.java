package dev.weft.family.array.simulate;

import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.kernel.graph.Preset;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The part of a configuration that addresses register files. Instructions hold indices, never physical registers.
 *
 * @param reads by context: which index is put on which cell at the start of the cycle
 * @param writes by context: which cell is written to which index at its end
 * @param seats where each operation finds its presets
 * @param advancers the operations that advance their pointers
 */
record FilePorts(
        List<List<Port>> reads, List<List<Port>> writes, Map<Claim, Index> seats, BitSet advancers, int registers) {
    /**
     * An instruction's reference to a register.
     *
     * @param base where the file's registers lie among all
     */
    record Index(RegisterFile file, int boundary, int base, int index) {
        int physical(long rotations) {
            return base + Math.min(file.physical(boundary, index, rotations), file.size());
        }
    }

    record Port(Index index, int cell) {}

    record Claim(int operation, Preset preset) {}

    /** The cycles in which the presets are loaded: all files at once, and one register of each in a cycle. */
    int preloadCycles() {
        return seats.values().stream()
                .distinct()
                .collect(Collectors.toMap(Index::base, any -> 1, Integer::sum))
                .values()
                .stream()
                .reduce(0, Math::max);
    }
}
