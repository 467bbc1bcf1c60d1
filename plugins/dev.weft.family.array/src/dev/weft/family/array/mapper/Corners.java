package dev.weft.family.array.mapper;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the parts of an array that are searched: all of it, and each square corner. A part is left out if the next
 * smaller square is as good: regular, ample for the loop, and with the same bound and kinds of PE. That rule looks at
 * nothing beyond the part, so the choice for an array includes the choice for each of its corners.
 */
final class Corners {
    /** A square is ample if it has this side, and so many issue slots for each operation at the bound. */
    private static final int LEAST_AMPLE_SIDE = 8;

    private static final int AMPLE_SLOTS = 4;
    private static final int LONGEST_REGULAR_LINK = 3;

    private final MappingProblem problem;
    private final Fabric whole;
    private final Cancellation cancellation;
    private final Effort effort;
    private final int side;
    private final Part all;

    /** The size of a corner, the loop's lower bound there, and its kinds of PE. */
    record Part(int rows, int cols, int mii, Set<PeType> types) {
        Corner of(Fabric whole) {
            return new Corner(whole, rows, cols);
        }
    }

    Corners(MappingProblem problem, int mii, Cancellation cancellation, Effort effort) {
        this.problem = problem;
        this.cancellation = cancellation;
        this.effort = effort;
        whole = problem.fabric();
        side = Math.min(whole.rows(), whole.cols());
        all = new Part(whole.rows(), whole.cols(), mii, new HashSet<>(whole.pes()));
    }

    /** The part that promises most. It has the bound of the whole. */
    Part largest() {
        boolean mayShrink = isAmple(whole.rows() == whole.cols() ? side - 1 : side, all.mii()) && isRegular();
        List<Part> squares = mayShrink ? squares(side) : List.of();
        return !squares.isEmpty() && standsFor(squares.get(0), all) ? squares.get(0) : all;
    }

    /** The other parts, from the largest down. */
    List<Part> within(Part largest) {
        return squares(largest.rows() == largest.cols() ? largest.rows() - 1 : side);
    }

    private List<Part> squares(int longestSide) {
        Set<String> opcodes =
                problem.graph().operations().stream().map(Operation::opcode).collect(Collectors.toSet());
        List<Part> parts = new ArrayList<>();
        for (int size = 1; size <= longestSide; size++) {
            effort.spend(size * size + problem.graph().size());
            Fabric fabric = Corner.unlinked(whole, size);
            Set<PeType> types = new HashSet<>(fabric.pes());
            if (opcodes.stream().allMatch(opcode -> types.stream().anyMatch(type -> type.supports(opcode)))) {
                int bound = LowerBound.of(problem.graph(), fabric, cancellation).ii();
                Part square = new Part(size, size, bound, types);
                if (bound <= whole.contexts() && (parts.isEmpty() || !standsFor(parts.get(0), square))) {
                    parts.add(0, square);
                    if (standsFor(square, all)) {
                        break;
                    }
                }
            }
        }
        return parts;
    }

    private boolean standsFor(Part square, Part larger) {
        return square.mii() == larger.mii()
                && isAmple(square.rows(), square.mii())
                && square.types().containsAll(larger.types());
    }

    private boolean isAmple(int squareSide, int bound) {
        return squareSide >= LEAST_AMPLE_SIDE
                && (long) squareSide * squareSide * bound
                        >= AMPLE_SLOTS * problem.graph().size();
    }

    /**
     * Whether all PEs have the same short links, a mesh's among them, so that one part of the array is linked like any
     * other and has a path between any two of its PEs.
     */
    private boolean isRegular() {
        int span = 2 * LONGEST_REGULAR_LINK + 1;
        int[] counts = new int[span * span];
        int[] places = new int[counts.length];
        for (Link link : whole.links()) {
            int down = whole.row(link.to()) - whole.row(link.from());
            int right = whole.col(link.to()) - whole.col(link.from());
            if (Math.max(Math.abs(down), Math.abs(right)) > LONGEST_REGULAR_LINK) {
                return false;
            }
            int direction = (down + LONGEST_REGULAR_LINK) * span + right + LONGEST_REGULAR_LINK;
            counts[direction]++;
            places[direction] = (whole.rows() - Math.abs(down)) * (whole.cols() - Math.abs(right));
        }
        int centre = counts.length / 2;
        return Arrays.equals(counts, places)
                && IntStream.of(-span, -1, 1, span).allMatch(step -> counts[centre + step] > 0);
    }
}
