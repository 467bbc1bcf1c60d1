package dev.weft.family.dataflow.offload.graph;

import dev.weft.riscv.isa.Instruction;

/** The code from the target of a backward branch to that branch, by the addresses of both. */
public record Loop(int head, int end) {
    public int size() {
        return (end - head >>> 2) + 1;
    }

    public boolean holds(int address) {
        return Integer.compareUnsigned(address - head, end - head) <= 0;
    }

    public int addressOf(int index) {
        return head + index * Instruction.BYTES;
    }

    public int indexOf(int address) {
        return (address - head) / Instruction.BYTES;
    }
}
