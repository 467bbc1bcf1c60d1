package dev.weft.family.array.mapper.spatial.layout;

import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gives each operation a PE of its own, with no thought of the wires: a bipartite matching. */
public final class Seating {
    private final MappingProblem problem;
    private final Ground ground;
    private final int[] preferred;
    private final int[] guest;
    private final int[] seat;

    private Seating(MappingProblem problem, Ground ground) {
        this.problem = problem;
        this.ground = ground;
        int middle = ground.middle();
        preferred = IntStream.range(0, ground.size())
                .boxed()
                .sorted(Comparator.comparingInt(cell -> Math.max(
                        Math.abs(ground.row(cell) - ground.row(middle)),
                        Math.abs(ground.col(cell) - ground.col(middle)))))
                .mapToInt(Integer::intValue)
                .toArray();
        guest = new int[ground.size()];
        seat = new int[problem.graph().size()];
        Arrays.fill(guest, Ground.NONE);
        Arrays.fill(seat, Ground.NONE);
    }

    /**
     * The PE of each operation, near the middle of a ground that does not float.
     *
     * @throws ModelException if there are too few, or two pins name the same one
     */
    public static int[] of(MappingProblem problem, Ground ground, Cancellation cancellation) {
        Seating seating = new Seating(problem, ground);
        problem.pins().forEach(seating::pin);
        for (int operation = 0; operation < seating.seat.length; operation++) {
            cancellation.check();
            if (seating.seat[operation] == Ground.NONE) {
                seating.admit(operation);
            }
        }
        return seating.seat;
    }

    private void pin(Pin pin) {
        if (guest[pin.pe()] != Ground.NONE) {
            throw new ModelException(
                    pin.location(),
                    Wording.quote(problem.graph().operation(guest[pin.pe()]).name()) + " is pinned to "
                            + problem.fabric().describe(pin.pe())
                            + " too, and in a spatial mapping a PE keeps one operation");
        }
        guest[pin.pe()] = pin.operation();
        seat[pin.operation()] = pin.pe();
    }

    private void admit(int newcomer) {
        Map<Integer, Integer> wantedBy = new HashMap<>();
        List<Integer> rivals = new ArrayList<>(List.of(newcomer));
        for (int next = 0; next < rivals.size(); next++) {
            int operation = rivals.get(next);
            for (int cell : preferred) {
                if (guest[cell] == Ground.NONE && ground.allows(operation, cell)) {
                    wantedBy.put(cell, operation);
                    moveUp(cell, wantedBy);
                    return;
                }
            }
            for (int cell : preferred) {
                if (ground.allows(operation, cell) && wantedBy.putIfAbsent(cell, operation) == null) {
                    rivals.add(guest[cell]);
                }
            }
        }
        Operation left = problem.graph().operation(newcomer);
        throw new ModelException(
                left.location(),
                "no PE is left for " + Wording.quote(left.name())
                        + ": in a spatial mapping a PE keeps one operation, and "
                        + rivals.size() + " operations need the same " + Wording.count(wantedBy.size(), "PE")
                        + "; let more PEs do " + Wording.quote(left.opcode()) + ", or use the mapper `modulo`");
    }

    private void moveUp(int free, Map<Integer, Integer> wantedBy) {
        int cell = free;
        while (cell != Ground.NONE) {
            int operation = wantedBy.get(cell);
            int vacated = seat[operation];
            guest[cell] = operation;
            seat[operation] = cell;
            cell = vacated;
        }
    }
}
