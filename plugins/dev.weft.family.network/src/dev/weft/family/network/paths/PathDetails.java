package dev.weft.family.network.paths;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.result.Details;
import dev.weft.family.network.paths.fabric.Machine;
import dev.weft.family.network.paths.host.Ground;
import dev.weft.family.network.paths.host.Route;
import dev.weft.family.network.paths.host.RouteSource;
import dev.weft.family.network.paths.host.Trip;
import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.kernel.data.Tensor;
import dev.weft.report.Picture;
import dev.weft.report.PlainDetails;
import dev.weft.report.StillSheet;
import dev.weft.report.chart.CurvePlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The lines, the JSON and the pictures of a run of paths.
 *
 * @param rounds what the search's rounds are called
 * @param nodeWork by node, the cycles that its processor was busy; empty for an abstract fabric
 */
record PathDetails(
        Machine machine,
        Tensor map,
        RouteSource source,
        String rounds,
        Optional<Trip> best,
        NetworkDrawing nodes,
        long[] nodeWork) {
    PlainDetails details() {
        Ground ground = machine.problem().ground();
        Optional<Route> route = best.map(trip -> trip.route().withoutRepeats());
        List<Details.Line> summary = new ArrayList<>(List.of(new Details.Line("network", machine.describe())));
        route.ifPresent(found -> summary.add(new Details.Line("best path", ground.describe(found))));
        List<Picture> pictures = new ArrayList<>(List.of(
                new Picture("map", "Map", Picture.Role.KERNEL, slot -> new MapDrawing(ground, map, route).scene()),
                nodes.picture()));
        double[] progress = source.progress();
        if (progress.length > 0 && best.isPresent()) {
            pictures.add(new Picture(
                    "search",
                    "Search",
                    Picture.Role.SCHEDULE,
                    slot -> CurvePlot.ofRounds(rounds, PathMetrics.BEST_COST.name(), progress)));
        }
        return new PlainDetails(
                summary,
                List.of(),
                fields(ground, route),
                List.of(new StillSheet("paths", "Paths", machine.describe(), pictures, Optional.empty())),
                Optional.empty());
    }

    private JsonObject fields(Ground ground, Optional<Route> route) {
        JsonObject fields = new JsonObject();
        route.ifPresent(found -> {
            JsonArray points = new JsonArray();
            for (int index = 0; index < found.size(); index++) {
                JsonArray point = new JsonArray();
                point.add(ground.inCells(found.x(index)));
                point.add(ground.inCells(found.y(index)));
                points.add(point);
            }
            fields.add("best_path", points);
        });
        if (nodeWork.length > 0) {
            JsonArray work = new JsonArray();
            Arrays.stream(nodeWork).forEach(work::add);
            fields.add("node_work", work);
        }
        JsonArray numbers = new JsonArray();
        source.sequence().forEach(trip -> numbers.add(trip.isCompleted() ? Double.valueOf(trip.cost()) : null));
        double least = Double.POSITIVE_INFINITY;
        for (double cost : source.progress()) {
            least = Math.min(least, cost);
            numbers.add(Double.isFinite(least) ? Double.valueOf(least) : null);
        }
        fields.add(source.sequence().isEmpty() ? "progress" : "costs", numbers);
        return fields;
    }
}
