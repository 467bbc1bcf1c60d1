package dev.weft.family.network.tasks;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.weft.family.network.tasks.plan.CoreGraph;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.family.network.tasks.plan.Sharing;
import dev.weft.family.network.tasks.simulate.ApplicationRun;
import dev.weft.interconnect.RouterGraph;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A floorplan's fields in a design's result.
 *
 * @param outcomes by application; none before the simulation
 */
record TaskJson(Floorplan plan, List<LinkLoads> loads, List<Integer> hotspots, List<ApplicationRun.Outcome> outcomes) {
    JsonObject fields() {
        JsonObject mapping = new JsonObject();
        mapping.addProperty("rows", plan.network().graph().rows());
        mapping.addProperty("cols", plan.network().graph().cols());
        mapping.add("placements", array(applications().flatMap(application -> IntStream.range(
                        0, plan.roster().of(application).size())
                .mapToObj(task -> placement(application, task)))));
        mapping.add("routes", array(applications().flatMap(this::routes)));
        JsonObject fields = new JsonObject();
        fields.add("mapping", mapping);
        fields.add("applications", array(applications().map(this::application)));
        fields.add("merges", array(plan.sharing().merges().stream().map(this::merge)));
        fields.add("core_graph", bonds(plan.sharing().graph()));
        fields.add("hotspots", numbers(hotspots.stream()));
        return fields;
    }

    private Stream<Integer> applications() {
        return IntStream.range(0, plan.applications()).boxed();
    }

    private JsonObject placement(int application, int task) {
        Roster.Entry entry = plan.roster().of(application).get(task);
        int router = plan.routerOf(entry.core());
        JsonObject json = new JsonObject();
        json.addProperty("op", entry.name());
        json.addProperty("opcode", entry.kind());
        json.addProperty("row", plan.network().graph().row(router));
        json.addProperty("col", plan.network().graph().col(router));
        json.addProperty("time", entry.slot().start());
        json.addProperty("application", nameOf(application));
        json.addProperty("virtual_core", entry.slot().core());
        json.addProperty("core", entry.core());
        if (!outcomes.isEmpty()) {
            json.addProperty("started", outcomes.get(application).starts()[task]);
        }
        return json;
    }

    private Stream<JsonObject> routes(int application) {
        List<String> names = plan.coreNames();
        RouterGraph graph = plan.network().graph();
        return loads.get(application).routes().stream().map(route -> {
            JsonObject json = new JsonObject();
            json.addProperty("application", nameOf(application));
            json.addProperty("from", names.get(route.from()));
            json.addProperty("to", names.get(route.to()));
            json.addProperty("weight", exact(route.weight()));
            json.add(
                    "links",
                    array(Arrays.stream(route.links())
                            .mapToObj(graph.links()::get)
                            .map(link -> {
                                JsonObject ends = new JsonObject();
                                ends.add("from", numbers(Stream.of(graph.row(link.from()), graph.col(link.from()))));
                                ends.add("to", numbers(Stream.of(graph.row(link.to()), graph.col(link.to()))));
                                return ends;
                            })));
            return json;
        });
    }

    private JsonObject application(int index) {
        Schedule schedule = plan.schedule(index);
        JsonObject json = new JsonObject();
        json.addProperty("name", nameOf(index));
        json.addProperty("tasks", schedule.slots().size());
        json.addProperty("edges", schedule.graph().flows().size());
        json.addProperty("cores", schedule.cores());
        json.addProperty("time", schedule.length());
        json.addProperty("cost", exact(plan.costOf(index)));
        json.add("core_graph", bonds(schedule.coreGraph()));
        if (!outcomes.isEmpty()) {
            json.addProperty("cycles", outcomes.get(index).cycles());
            json.addProperty("flit_hops", outcomes.get(index).flitHops());
        }
        return json;
    }

    private JsonObject merge(Sharing.Merge merge) {
        JsonObject json = new JsonObject();
        json.addProperty("application", nameOf(merge.application()));
        json.addProperty("virtual_core", merge.virtualCore());
        json.addProperty("core", merge.core());
        return json;
    }

    private String nameOf(int application) {
        return plan.schedule(application).graph().name();
    }

    private static JsonArray bonds(CoreGraph graph) {
        return array(
                graph.bonds().stream().map(bond -> numbers(Stream.of(bond.low(), bond.high(), exact(bond.weight())))));
    }

    private static BigDecimal exact(BigDecimal number) {
        return new BigDecimal(Floorplan.plain(number));
    }

    private static JsonArray numbers(Stream<? extends Number> numbers) {
        JsonArray array = new JsonArray();
        numbers.forEachOrdered(array::add);
        return array;
    }

    private static JsonArray array(Stream<? extends JsonElement> elements) {
        JsonArray array = new JsonArray();
        elements.forEachOrdered(array::add);
        return array;
    }
}
