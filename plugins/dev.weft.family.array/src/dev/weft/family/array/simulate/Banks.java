package dev.weft.family.array.simulate;

import dev.weft.family.array.fabric.MemorySystem;
import dev.weft.kernel.graph.Operation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/** Counts the accesses that each memory bank gets in a cycle. Where its ports are too few, the whole array waits. */
final class Banks {
    private final MemorySystem memory;
    private final Map<MemorySystem.Unit, Integer> firstBank = new HashMap<>();
    private final int[] ports;
    private final int[] accesses;
    private final int[] touched;
    private int touchedCount;
    private long conflicts;
    private long stalls;

    Banks(MemorySystem memory) {
        this.memory = memory;
        ports = new int
                [memory.units().stream().mapToInt(MemorySystem.Unit::banks).sum()];
        int next = 0;
        for (MemorySystem.Unit unit : memory.units()) {
            firstBank.put(unit, next);
            Arrays.fill(ports, next, next + unit.banks(), unit.ports());
            next += unit.banks();
        }
        accesses = new int[ports.length];
        touched = new int[ports.length];
    }

    /** Takes the position of each element that the operation reaches. */
    IntConsumer portOf(Operation operation) {
        return memory.homeOf(operation)
                .<IntConsumer>map(home -> {
                    int first = firstBank.get(home.unit());
                    return element -> access(first + home.bankOf(element));
                })
                .orElse(element -> {});
    }

    private void access(int bank) {
        if (accesses[bank]++ == 0) {
            touched[touchedCount++] = bank;
        }
    }

    void endCycle() {
        int wait = 0;
        while (touchedCount > 0) {
            int bank = touched[--touchedCount];
            conflicts += Math.max(0, accesses[bank] - ports[bank]);
            wait = Math.max(wait, (accesses[bank] - 1) / ports[bank]);
            accesses[bank] = 0;
        }
        stalls += wait;
    }

    /** The accesses that found every port of their bank taken. */
    long conflicts() {
        return conflicts;
    }

    long stalls() {
        return stalls;
    }
}
