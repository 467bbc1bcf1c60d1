package dev.weft.riscv.machine;

/**
 * A stretch of a program's memory as it is loaded.
 *
 * @param contents its first bytes, which nobody may change; the rest are zero
 */
public record Segment(int address, int size, byte[] contents, boolean writable, boolean executable) {
    /** Whether all of some bytes lie in it. */
    public boolean holds(int first, int bytes) {
        int offset = first - address;
        return offset >= 0 && bytes >= 0 && offset <= size - bytes;
    }

    public boolean overlaps(Segment other) {
        return holds(other.address, 1) || other.holds(address, 1);
    }
}
