package dev.weft.family.network.paths.fabric;

import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.family.network.paths.host.Ground;
import dev.weft.family.network.paths.host.Route;
import dev.weft.family.network.paths.host.Trip;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.PreparedKernel;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The kernel that a design runs: it says directly what a path over a map costs.
 *
 * @param map the type of its cells, after the two dimensions of the ground
 * @param points the most that a path has
 * @param hasWork whether it also gives the cycles that processors need for the path
 */
public record CostKernel(Program program, Ground ground, DataType map, int points, boolean hasWork) {
    public static final String MAP = "map";
    public static final String PATH = "path";

    private static final int MOST_POINTS = 1024;

    /** The kernel, ready to run on one map. */
    public final class Direct {
        private final PreparedKernel kernel;
        private final Tensor path;
        private final Tensor cost;
        private final Optional<Tensor> work;

        private Direct(Tensor cells, Cancellation cancellation) {
            kernel = new PreparedKernel(program, cancellation);
            path = kernel.data(PATH).orElseThrow();
            cost = kernel.data("cost").orElseThrow();
            work = kernel.data("work");
            Tensor own = kernel.data(MAP).orElseThrow();
            IntStream.range(0, cells.size()).forEach(position -> own.set(position, cells.get(position)));
        }

        /** Completes a trip. A short path is filled up with its last point. */
        public Trip complete(Trip trip) {
            Route route = trip.route();
            for (int index = 0; index < points; index++) {
                path.set(2 * index, route.x(Math.min(index, route.size() - 1)));
                path.set(2 * index + 1, route.y(Math.min(index, route.size() - 1)));
            }
            kernel.run();
            trip.complete(
                    Numbers.approximate(cost.type().element(), cost.get(0)),
                    hasWork ? work.get().get(0) : 0);
            return trip;
        }
    }

    public static CostKernel of(Task task) {
        if (task.workload() instanceof Workload.None) {
            throw new ModelException(
                    task.location(), "a host needs a kernel that gives a path's cost; write `run KERNEL on ...;`");
        }
        Signature signature = new Signature(task.workload(), "the cost of a path", task.location());
        Program.DataParameter map = signature.require(
                "in map: u8[height][width]", type -> type.shape().size() >= 2 && Signature.fitsWords(type));
        Program.DataParameter path = signature.require("in path: ufixed(16, 8)[points][2]", Signature::isPoints);
        signature.require("out cost: f64", DataType::isScalar);
        boolean hasWork = signature.allow("out work: i32", Signature.INTEGER).isPresent();
        int points = path.type().shape().get(0);
        if (points < 2 || points > MOST_POINTS) {
            throw new ModelException(
                    path.location(), "a path has from 2 to " + MOST_POINTS + " points, but this has " + points);
        }
        List<Integer> shape = map.type().shape();
        int fraction = path.type().element().fraction();
        int most = fraction < 0 || fraction > Route.HALF_BITS ? 0 : 1 << Route.HALF_BITS - fraction;
        if (Math.max(shape.get(0), shape.get(1)) > most) {
            throw new ModelException(
                    path.location(),
                    Wording.quote(path.type().element()) + " spans " + Wording.count(most, "cell") + ", but the map is "
                            + shape.get(0) + " by " + shape.get(1) + "; take fewer bits after the point");
        }
        return new CostKernel(
                signature.finish(), new Ground(shape.get(0), shape.get(1), fraction), map.type(), points, hasWork);
    }

    /** The values of one cell of the map. */
    public int valuesPerCell() {
        return map.stride(1);
    }

    public Direct on(Tensor cells, Cancellation cancellation) {
        return new Direct(cells, cancellation);
    }
}
