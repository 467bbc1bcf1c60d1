package dev.weft.family.array.bound;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.MemorySystem;
import dev.weft.family.array.fabric.PeType;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sorts an array's PEs into groups by which of a graph's opcodes they run, so that no bound looks at single PEs. */
final class Capabilities {
    private final List<String> opcodes = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<BitSet, Integer> groups = new LinkedHashMap<>();
    private final int[] leastLatency;
    private final int ownResultDelay;
    private final MemorySystem memory;

    Capabilities(DataflowGraph graph, Fabric fabric) {
        for (Operation operation : graph.operations()) {
            if (numbers.putIfAbsent(operation.opcode(), opcodes.size()) == null) {
                opcodes.add(operation.opcode());
            }
        }
        ownResultDelay = fabric.switches().ownResultDelay();
        memory = fabric.features().memory();
        leastLatency = new int[opcodes.size()];
        Arrays.fill(leastLatency, Integer.MAX_VALUE);
        Map<PeType, BitSet> supported = new IdentityHashMap<>();
        for (PeType type : fabric.pes()) {
            groups.merge(supported.computeIfAbsent(type, this::examine), 1, Integer::sum);
        }
    }

    private BitSet examine(PeType type) {
        BitSet supported = new BitSet();
        for (int opcode = 0; opcode < opcodes.size(); opcode++) {
            if (type.supports(opcodes.get(opcode))) {
                supported.set(opcode);
                leastLatency[opcode] = Math.min(leastLatency[opcode], type.latency(opcodes.get(opcode)));
            }
        }
        return supported;
    }

    /** The graph's opcodes, in the order of their numbers. */
    List<String> opcodes() {
        return opcodes;
    }

    int opcodeNumber(Operation operation) {
        return numbers.get(operation.opcode());
    }

    /** How many PEs run each set of opcodes. */
    Map<BitSet, Integer> groups() {
        return groups;
    }

    /** The least cycles from the operation's issue to that of a consumer, which may be the operation itself. */
    int leastDelay(Operation operation, boolean toItself) {
        return Math.max(leastLatency[opcodeNumber(operation)], memory.latency(operation))
                + (toItself ? ownResultDelay : 0);
    }
}
