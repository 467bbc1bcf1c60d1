package dev.weft.family.array.bound;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.graph.Preset;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses a loop whose pointers and constants cannot all have a non-rotating register, at any II. */
public final class PresetRoom {
    private PresetRoom() {}

    /** Throws {@link ModelException} at the first operation for which there is no room. */
    public static void require(DataflowGraph graph, Fabric fabric) {
        if (!fabric.indexesRegisters()) {
            return;
        }
        boolean shared = fabric.hasSharedFiles();
        long total = shared
                ? (long) fabric.rows() * fabric.sharedRegisters()
                : fabric.pes().stream().mapToLong(pe -> pe.file().mostFixed()).sum();
        String cure = shared
                ? "; raise the `size` of the `shared_file`"
                : "; give the PEs a `split_file` or a `programmable_file` with more";
        Set<Preset> all = new HashSet<>();
        for (Operation operation : graph.operations()) {
            List<Preset> presets = fabric.presets(operation);
            int most = presets.isEmpty() || shared
                    ? fabric.sharedRegisters()
                    : fabric.pes().stream()
                            .filter(pe -> pe.supports(operation.opcode()))
                            .mapToInt(pe -> pe.file().mostFixed())
                            .max()
                            .orElse(0);
            if (presets.size() > most) {
                throw new ModelException(
                        operation.location(),
                        "too few non-rotating registers: " + Wording.quote(operation.name()) + " needs "
                                + presets.size() + ", for "
                                + presets.stream().map(Preset::describe).collect(Collectors.joining(" and ")) + ", and "
                                + (shared ? "a row has " : "a PE that can run it has at most ") + most + cure);
            }
            all.addAll(presets);
        }
        if (all.size() > total) {
            throw new ModelException(
                    graph.location(),
                    "too few non-rotating registers: this loop needs " + all.size()
                            + " for its pointers and constants, and the array has " + total + cure);
        }
    }
}
