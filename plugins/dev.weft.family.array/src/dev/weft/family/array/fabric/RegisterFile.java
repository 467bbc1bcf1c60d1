package dev.weft.family.array.fabric;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A PE's registers. Those with the lowest indices rotate once in every II, and the others stay put.
 *
 * @param rotating how many rotate, where that is built in
 * @param boundaries if it is programmable, the values that its boundary may be given, in ascending order; else none
 */
public record RegisterFile(int size, int rotating, List<Integer> boundaries) {
    public RegisterFile {
        boundaries = List.copyOf(boundaries);
    }

    public static RegisterFile split(int rotating, int fixed) {
        return new RegisterFile(rotating + fixed, rotating, List.of());
    }

    /** The boundary is the last index that rotates. It serves as a mask, so it is one less than a power of two. */
    public static RegisterFile programmable(int size) {
        return new RegisterFile(
                size,
                0,
                IntStream.iterate(0, mask -> mask == 0 || mask < size, mask -> 2 * mask + 1)
                        .boxed()
                        .toList());
    }

    public boolean isProgrammable() {
        return !boundaries.isEmpty();
    }

    /** The boundaries to choose from. A file that has none is said to have boundary 0. */
    public List<Integer> choices() {
        return isProgrammable() ? boundaries : List.of(0);
    }

    /** How many registers rotate. Boundary 0 leaves register 0 to rotate with itself, and so all stay put. */
    public int rotatingAt(int boundary) {
        if (!isProgrammable()) {
            return rotating;
        }
        return boundary == 0 ? 0 : boundary + 1;
    }

    /** The most registers that can stay put. */
    public int mostFixed() {
        return size - rotatingAt(choices().get(0));
    }

    /** The most registers that can rotate. */
    public int mostRotating() {
        return rotatingAt(choices().get(choices().size() - 1));
    }

    /** The register that an instruction's index reaches after some rotations. */
    public int physical(int boundary, int index, long rotations) {
        int ring = rotatingAt(boundary);
        return index < ring ? Math.floorMod(index + rotations, ring) : index;
    }
}
