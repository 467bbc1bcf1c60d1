package dev.weft.family.array.mapper.list;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says which PEs an operation may take. With time divisions, a PE is given away until the next one begins. */
final class FreePes {
    private final Fabric fabric;
    private final Pins pins;
    private final Timetable table;
    private final int[] zigzag;
    private final Map<String, int[]> capable = new HashMap<>();
    private final BitSet configured = new BitSet();
    private final int[] pinsToCome;
    private int divisionStart;
    private int end;

    FreePes(MappingProblem problem, Pins pins, Timetable table) {
        fabric = problem.fabric();
        this.pins = pins;
        this.table = table;
        zigzag = IntStream.range(0, fabric.size())
                .map(pe ->
                        fabric.row(pe) % 2 == 0 ? pe : fabric.index(fabric.row(pe), fabric.cols() - 1 - fabric.col(pe)))
                .toArray();
        pinsToCome = new int[fabric.size()];
        problem.pins().forEach(pin -> pinsToCome[pin.pe()]++);
    }

    int divisionStart() {
        return divisionStart;
    }

    /** In zigzag order. A PE that a pin will need in a time division is offered only if there is no other. */
    int[] of(Operation operation) {
        Optional<Pin> pin = pins.of(operation.index());
        int[] hosts = pin.isPresent()
                ? new int[] {pin.get().pe()}
                : capable.computeIfAbsent(operation.opcode(), opcode -> Arrays.stream(zigzag)
                        .filter(pe -> fabric.pe(pe).supports(opcode))
                        .toArray());
        if (fabric.features().divisions().isEmpty()) {
            return hosts;
        }
        int[] unclaimed = Arrays.stream(hosts)
                .filter(pe -> !configured.get(pe) && pinsToCome[pe] == 0)
                .toArray();
        return unclaimed.length > 0
                ? unclaimed
                : Arrays.stream(hosts).filter(pe -> !configured.get(pe)).toArray();
    }

    /** Whether an operation without a reserved slot could issue anywhere. */
    boolean anyAt(int cycle) {
        for (int pe = configured.nextClearBit(0); pe < fabric.size(); pe = configured.nextClearBit(pe + 1)) {
            if (table.isIdle(pe, cycle)) {
                return true;
            }
        }
        return false;
    }

    void give(int operation) {
        int pe = table.placement(operation).pe();
        configured.set(pe, fabric.features().divisions().isPresent());
        pinsToCome[pe] -= pins.of(operation).isPresent() ? 1 : 0;
        end = Math.max(end, table.finish(operation));
    }

    /** Frees all PEs, from when their operations have ended and they are configured anew. */
    void openDivision() {
        configured.clear();
        divisionStart = end + fabric.features().divisions().orElseThrow().reconfigurationCycles();
    }
}
