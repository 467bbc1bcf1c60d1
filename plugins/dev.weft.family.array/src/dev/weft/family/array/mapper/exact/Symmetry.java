package dev.weft.family.array.mapper.exact;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapper.problem.Loop;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The reflections and rotations of the whole array that turn every mapping of a loop into another. */
final class Symmetry {
    private static final int FLIP_ROWS = 1;
    private static final int FLIP_COLUMNS = 2;
    private static final int TRANSPOSE = 4;

    private Symmetry() {}

    /** The PEs that a symmetry takes to a lower one. Any one operation can do without them. */
    static BitSet redundantPes(Loop loop) {
        Fabric fabric = loop.region().fabric();
        Set<Link> links = Set.copyOf(fabric.links());
        BitSet redundant = new BitSet();
        for (int motion = 1; motion < (fabric.rows() == fabric.cols() ? 2 * TRANSPOSE : TRANSPOSE); motion++) {
            int[] image = images(fabric, motion);
            if (links.stream().allMatch(link -> links.contains(new Link(image[link.from()], image[link.to()])))
                    && IntStream.range(0, image.length).allMatch(pe -> alike(loop, pe, image[pe]))) {
                IntStream.range(0, image.length).filter(pe -> image[pe] < pe).forEach(redundant::set);
            }
        }
        return redundant;
    }

    private static int[] images(Fabric fabric, int motion) {
        int[] image = new int[fabric.size()];
        for (int pe = 0; pe < image.length; pe++) {
            int row = (motion & FLIP_ROWS) == 0 ? fabric.row(pe) : fabric.rows() - 1 - fabric.row(pe);
            int col = (motion & FLIP_COLUMNS) == 0 ? fabric.col(pe) : fabric.cols() - 1 - fabric.col(pe);
            image[pe] = (motion & TRANSPOSE) == 0 ? fabric.index(row, col) : fabric.index(col, row);
        }
        return image;
    }

    /** A pinned operation can run on one PE only, so this also respects pins. */
    private static boolean alike(Loop loop, int pe, int other) {
        PeType one = loop.region().type(pe);
        PeType two = loop.region().type(other);
        return one.registers() == two.registers()
                && one.readPorts() == two.readPorts()
                && one.writePorts() == two.writePorts()
                && IntStream.range(0, loop.size())
                        .allMatch(operation -> loop.latency(operation, pe) == loop.latency(operation, other));
    }
}
