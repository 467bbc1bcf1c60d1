package dev.weft.family.array.fabric;

import java.util.Optional;

/**
 * What an array has beside its PEs, links and switches.
 *
 * @param spills present where a value may pass through global memory
 * @param divisions present where a PE keeps one operation for a whole time division
 * @param registers present where the architecture has a register file as a part
 */
public record Features(
        MemorySystem memory,
        Optional<Spills> spills,
        Optional<Divisions> divisions,
        Optional<RegisterSystem> registers,
        RowBus bus) {
    public static final Features NONE =
            new Features(MemorySystem.IDEAL, Optional.empty(), Optional.empty(), Optional.empty(), RowBus.NONE);

    /** The cycles that a value takes into global memory and out of it. */
    public record Spills(int store, int load) {
        public int delay() {
            return store + load;
        }
    }

    /** A division begins so many cycles after the last operation of the one before it has finished. */
    public record Divisions(int reconfigurationCycles) {}

    public Features withMemory(MemorySystem other) {
        return new Features(other, spills, divisions, registers, bus);
    }

    public Features withRouters(Spills newSpills, Optional<Divisions> newDivisions) {
        return new Features(memory, Optional.of(newSpills), newDivisions, registers, bus);
    }

    public Features withRegisters(Optional<RegisterSystem> newRegisters, RowBus newBus) {
        return new Features(memory, spills, divisions, newRegisters, newBus);
    }
}
