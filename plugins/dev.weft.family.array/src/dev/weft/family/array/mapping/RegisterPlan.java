package dev.weft.family.array.mapping;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.kernel.graph.Preset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which register holds what, in a fabric that indexes registers.
 *
 * @param boundaries by PE; 0 for a file that has none
 */
public record RegisterPlan(List<Integer> boundaries, List<Stay> stays, List<Seat> seats) {
    public static final RegisterPlan NONE = new RegisterPlan(List.of(), List.of(), List.of());

    /**
     * A value's run of steps in one register. It is written at the end of the cycle before the first.
     *
     * @param index in the instruction that writes it
     */
    public record Stay(int producer, Step first, int length, int index) {
        public Stream<Step> steps() {
            return IntStream.range(0, length)
                    .mapToObj(age -> new Step(first.kind(), first.resource(), first.time() + age));
        }

        /** The index that finds the value in a cycle, in a file of which so many registers rotate. */
        public int indexAt(int time, int ii, int rotating) {
            int rotations = Math.floorDiv(time, ii) - Math.floorDiv(first.time() - 1, ii);
            return index < rotating ? Math.floorMod(index - rotations, rotating) : index;
        }
    }

    /**
     * The register of an operation's preset, in its row's file if there is one, else in its PE's. Of the operations
     * that share a pointer, the last to issue advances it.
     */
    public record Seat(int operation, Preset preset, int index) {}

    public RegisterPlan {
        boundaries = List.copyOf(boundaries);
        stays = List.copyOf(stays);
        seats = List.copyOf(seats);
    }

    /** How many registers rotate in the file that a step is in. */
    public int rotating(Fabric fabric, Step step) {
        return step.kind() == Step.Kind.SHARED
                ? 0
                : fabric.pe(step.resource()).file().rotatingAt(boundaries.get(step.resource()));
    }
}
