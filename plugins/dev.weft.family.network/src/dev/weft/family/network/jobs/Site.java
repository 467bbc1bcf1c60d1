package dev.weft.family.network.jobs;

import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.network.Network;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A tile as a setting names it.
 *
 * @param location of the setting's value
 */
record Site(int row, int col, Location location) {
    private static final String FORM = "a row and a column, such as `[0, 2]`";
    private static final SettingType<List<Integer>> NUMBERS =
            SettingType.integer(0, Network.MAX_ROUTERS).list();

    static final SettingType<Site> TYPE = new SettingType<>(FORM, List.of(), (value, subject, place) -> {
        List<Integer> numbers = NUMBERS.reader().read(value, subject, place);
        if (numbers.size() != 2) {
            throw new ModelException(Sources.span(place), subject + " takes " + FORM);
        }
        return new Site(numbers.get(0), numbers.get(1), Sources.span(place));
    });

    int routerIn(RouterGraph graph) {
        if (row >= graph.rows() || col >= graph.cols()) {
            throw new ModelException(
                    location,
                    "(" + row + ", " + col + ") is outside the " + graph.rows() + "x" + graph.cols() + " grid");
        }
        return graph.routerAt(row, col);
    }

    int coreIn(RouterGraph graph) {
        int router = routerIn(graph);
        if (graph.terminalsAt(router) == 0) {
            throw new ModelException(location, graph.describe(router) + " has no terminal, and so no core");
        }
        return router;
    }

    /** The tiles that have a core, which are those with a terminal. */
    static int[] coresIn(RouterGraph graph) {
        return IntStream.range(0, graph.routers())
                .filter(router -> graph.terminalsAt(router) > 0)
                .toArray();
    }

    /** By rows plus columns, and the first among equals; {@link RouterGraph#NONE} if no tile will do. */
    static int nearest(RouterGraph graph, int to, IntPredicate willDo) {
        return IntStream.range(0, graph.routers())
                .filter(willDo)
                .boxed()
                .min(Comparator.comparingInt(
                        tile -> Math.abs(graph.row(tile) - graph.row(to)) + Math.abs(graph.col(tile) - graph.col(to))))
                .orElse(RouterGraph.NONE);
    }
}
