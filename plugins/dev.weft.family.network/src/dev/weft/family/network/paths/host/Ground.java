package dev.weft.family.network.paths.host;

import dev.weft.engine.result.TextReport;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The extent of a map of unit cells, and how finely points lie on it.
 *
 * @param fraction the bits of a coordinate after the point
 */
public record Ground(int height, int width, int fraction) {
    /** The units in the side of a cell. */
    public int unit() {
        return 1 << fraction;
    }

    public double inCells(int coordinate) {
        return coordinate / (double) unit();
    }

    /** Takes coordinates in cells. */
    public boolean holds(double x, double y) {
        return x >= 0 && x < width && y >= 0 && y < height;
    }

    /** The point of the map that is nearest to some coordinates. */
    int clamped(long x, long y) {
        return Route.point((int) Math.max(0, Math.min(width * unit() - 1, x)), (int)
                Math.max(0, Math.min(height * unit() - 1, y)));
    }

    int anywhere(Random random) {
        return Route.point(random.nextInt(width * unit()), random.nextInt(height * unit()));
    }

    public String describe(Route route) {
        return IntStream.range(0, route.size())
                .mapToObj(index -> "(" + TextReport.brief(inCells(route.x(index))) + ", "
                        + TextReport.brief(inCells(route.y(index))) + ")")
                .collect(Collectors.joining(" "));
    }
}
