package dev.weft.family.array.fabric;

import dev.weft.kernel.graph.Preset;
import java.math.BigInteger;
import java.util.OptionalInt;

/**
 * Says that an array's registers are addressed as in hardware: each value has an index, and pointers and large
 * constants take registers that do not rotate. Each {@link PeType} has its {@link RegisterFile}.
 *
 * @param shared the size of each row's file, where rows have one. It does not rotate, it holds the presets of all the
 *     row's operations, and the PEs' own files then only rotate
 * @param immediateBits a signed constant of so many bits lies in the instruction
 */
public record RegisterSystem(OptionalInt shared, int immediateBits) {
    /** All PEs of a row can read its file in one cycle, but only one can write it. */
    public static Demand writePort(int row) {
        return new Demand("the write port of the shared file of row " + row, 1);
    }

    boolean takesRegister(Preset preset) {
        if (preset instanceof Preset.Constant constant && constant.literal().isPresent()) {
            return BigInteger.valueOf(constant.literal().getAsLong()).bitLength() >= immediateBits;
        }
        return true;
    }
}
