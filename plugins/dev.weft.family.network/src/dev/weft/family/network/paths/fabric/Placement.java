package dev.weft.family.network.paths.fabric;

import dev.weft.engine.family.Workload;
import dev.weft.family.network.paths.host.Ground;
import dev.weft.family.network.paths.host.Route;
import dev.weft.interconnect.RouterGraph;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.PreparedKernel;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where the cells of a map lie: the node of each, and its slot in that node's memory. A kernel says so. */
final class Placement {
    static final int EMPTY = -1;

    private final Ground ground;
    private final int[] nodeOf;
    /** By node and slot, the cell that lies there or {@link #EMPTY}. */
    private final int[][] cellAt;

    /** Runs the kernel on every cell. The slots are by node. */
    Placement(Program program, Location place, Ground ground, RouterGraph graph, int[] slots, Cancellation stop) {
        this.ground = ground;
        nodeOf = new int[ground.height() * ground.width()];
        cellAt = Arrays.stream(slots)
                .mapToObj(count -> IntStream.generate(() -> EMPTY).limit(count).toArray())
                .toArray(int[][]::new);
        PreparedKernel kernel = new PreparedKernel(program, stop);
        Function<String, Tensor> data = name -> kernel.data(name).orElseThrow();
        for (int cell = 0; cell < nodeOf.length; cell++) {
            data.apply("x").set(0, cell % ground.width());
            data.apply("y").set(0, cell / ground.width());
            kernel.run();
            long row = data.apply("row").get(0);
            long col = data.apply("col").get(0);
            long slot = data.apply("slot").get(0);
            if (row < 0 || row >= graph.rows() || col < 0 || col >= graph.cols()) {
                throw new ModelException(
                        place, describe(cell) + " is put on node (" + row + ", " + col + "), which is off the grid");
            }
            int node = graph.routerAt((int) row, (int) col);
            boolean exists = slot >= 0 && slot < slots[node];
            if (!exists || cellAt[node][(int) slot] != EMPTY) {
                throw new ModelException(
                        place,
                        describe(cell) + " is put in slot " + slot + " of node " + graph.describe(node)
                                + (exists
                                        ? ", which holds " + describe(cellAt[node][(int) slot])
                                        : ", whose `memory` has " + Wording.count(slots[node], "slot")));
            }
            nodeOf[cell] = node;
            cellAt[node][(int) slot] = cell;
        }
    }

    static Program check(Workload kernel, Location place) {
        Signature signature = new Signature(kernel, "a placement", place);
        Stream.of("in x: i32", "in y: i32", "out row: i32", "out col: i32", "out slot: i32")
                .forEach(form -> signature.require(form, Signature.INTEGER));
        return signature.finish();
    }

    private String describe(int cell) {
        return "the cell at x = " + cell % ground.width() + ", y = " + cell / ground.width();
    }

    int nodeOfStart(Route route) {
        return nodeOf[route.y(0) / ground.unit() * ground.width() + route.x(0) / ground.unit()];
    }

    int[] cellsOf(int node) {
        return cellAt[node];
    }
}
