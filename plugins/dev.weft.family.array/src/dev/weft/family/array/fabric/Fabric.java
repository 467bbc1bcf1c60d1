package dev.weft.family.array.fabric;

import dev.weft.engine.grid.Link;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.graph.Preset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An elaborated array. PEs are indexed row by row, and links by their position in the list.
 *
 * @param links distinct, and none from a PE to itself
 * @param contexts the largest initiation interval that the configuration memory holds
 * @param width bits in a word
 */
public record Fabric(
        int rows,
        int cols,
        List<PeType> pes,
        List<Link> links,
        Routing routing,
        Switches switches,
        int contexts,
        int width,
        Features features) {
    public Fabric {
        pes = List.copyOf(pes);
        links = List.copyOf(links);
    }

    public Fabric(
            int rows,
            int cols,
            List<PeType> pes,
            List<Link> links,
            Routing routing,
            Switches switches,
            int contexts,
            int width) {
        this(rows, cols, pes, links, routing, switches, contexts, width, Features.NONE);
    }

    public Fabric with(Features others) {
        return new Fabric(rows, cols, pes, links, routing, switches, contexts, width, others);
    }

    public Fabric withPes(List<PeType> others) {
        return new Fabric(rows, cols, others, links, routing, switches, contexts, width, features);
    }

    /** The cycles from an operation's issue to its result. */
    public int latency(PeType type, Operation operation) {
        return Math.max(type.latency(operation.opcode()), features.memory().latency(operation));
    }

    public int latency(int pe, Operation operation) {
        return latency(pe(pe), operation);
    }

    /** What an operation takes beside its PE. It is the same for all PEs of a row. */
    public List<Demand> demands(Operation operation, int row) {
        boolean writesSharedFile =
                hasSharedFiles() && operation.presets().stream().anyMatch(Preset::advances);
        return Stream.of(
                        features.memory().demand(operation),
                        features.bus().demand(operation, row),
                        writesSharedFile ? Optional.of(RegisterSystem.writePort(row)) : Optional.<Demand>empty())
                .flatMap(Optional::stream)
                .toList();
    }

    /**
     * What an operation keeps in non-rotating registers: those of its row's file if there is one, else of its PE. Equal
     * presets in one file may share a register; pointers that advance, only if their users issue less than II apart.
     */
    public List<Preset> presets(Operation operation) {
        return features.registers()
                .map(system -> operation.presets().stream()
                        .filter(system::takesRegister)
                        .toList())
                .orElse(List.of());
    }

    /** Whether a mapping must say which register holds what. */
    public boolean indexesRegisters() {
        return features.registers().isPresent();
    }

    public boolean hasSharedFiles() {
        return indexesRegisters() && features.registers().get().shared().isPresent();
    }

    /** The registers of a row's file, or 0 if there is none. */
    public int sharedRegisters() {
        return hasSharedFiles() ? features.registers().get().shared().getAsInt() : 0;
    }

    /** The registers of all files. */
    public long registers() {
        return pes.stream().mapToLong(PeType::registers).sum() + (long) rows * sharedRegisters();
    }

    public int hopsPerCycle() {
        return switches.hopsPerCycle();
    }

    public boolean has(Switches.Trait trait) {
        return switches.traits().contains(trait);
    }

    public int size() {
        return pes.size();
    }

    public PeType pe(int index) {
        return pes.get(index);
    }

    public int index(int row, int col) {
        return row * cols + col;
    }

    public int row(int pe) {
        return pe / cols;
    }

    public int col(int pe) {
        return pe % cols;
    }

    /** The PE's place as messages show it. */
    public String describe(int pe) {
        return "(" + row(pe) + ", " + col(pe) + ")";
    }
}
