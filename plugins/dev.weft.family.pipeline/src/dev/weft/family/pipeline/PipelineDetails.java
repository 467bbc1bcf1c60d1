package dev.weft.family.pipeline;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.image.Comparison;
import dev.weft.engine.result.Details;
import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.picture.PipelinePictures;
import dev.weft.family.pipeline.picture.Run;
import dev.weft.family.pipeline.picture.Trace;
import dev.weft.family.pipeline.sim.Tally;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import dev.weft.report.Illustrated;
import dev.weft.report.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A pipeline and, once it has been simulated, where its time went. */
public record PipelineDetails(
        Netlist netlist, Optional<Tally> tally, Optional<Trace> trace, List<Comparison> comparisons)
        implements Details, Illustrated {
    private static final int MOST_OVERFLOWS_NAMED = 3;
    private static final double PERCENT = 100;

    public Optional<Bottleneck> bottleneck() {
        return tally.flatMap(Bottleneck::of);
    }

    @Override
    public List<Sheet> sheets() {
        List<Node> limit = bottleneck().map(Bottleneck::nodes).orElse(List.of());
        String caption = summary().stream()
                .limit(limit.isEmpty() ? 1 : 2)
                .map(Line::text)
                .collect(Collectors.joining("; the limit is "));
        return List.of(
                PipelinePictures.sheet(netlist, tally.map(run -> new Run(run, trace.orElseThrow(), limit)), caption));
    }

    @Override
    public Map<String, Location> sources() {
        return PipelinePictures.sources(netlist);
    }

    @Override
    public List<Line> summary() {
        List<Line> lines = new ArrayList<>();
        long parts = netlist.nodes().stream().filter(Node::isPart).count();
        lines.add(new Line(
                "pipeline",
                Wording.count(parts, "stage") + ", "
                        + Wording.count(netlist.edges().size(), "stream")));
        bottleneck()
                .ifPresent(limit -> lines.add(new Line(
                        "limit",
                        String.format(
                                Locale.ROOT,
                                "%s, busy for %.1f%% of the run",
                                limit.name(),
                                PERCENT * limit.share()))));
        List<Tally.Overflow> overflows = tally.map(Tally::overflows).orElse(List.of());
        for (int i = 0; i < Math.min(overflows.size(), MOST_OVERFLOWS_NAMED); i++) {
            lines.add(new Line(i == 0 ? "overflow" : "", describe(overflows.get(i))));
        }
        if (overflows.size() > MOST_OVERFLOWS_NAMED) {
            lines.add(new Line("", "and at " + Wording.count(overflows.size() - MOST_OVERFLOWS_NAMED, "more place")));
        }
        return lines;
    }

    private static String describe(Tally.Overflow overflow) {
        return Wording.count(overflow.count(), "value") + " did not fit " + Wording.quote(overflow.type()) + " at "
                + overflow.location();
    }

    @Override
    public List<Line> listing() {
        if (tally.isPresent()) {
            return List.of();
        }
        List<Line> lines = new ArrayList<>();
        for (Edge edge : netlist.edges()) {
            lines.add(new Line(
                    lines.isEmpty() ? "streams" : "",
                    edge + ": " + edge.token() + ", room for " + Wording.count(edge.capacity(), "token")));
        }
        return lines;
    }

    @Override
    public void addTo(JsonObject result) {
        bottleneck()
                .ifPresent(
                        limit -> result.addProperty("bottleneck", limit.name().replace("`", "")));
        tally.ifPresent(run -> {
            result.add(
                    "stages",
                    array(run.activities().keySet().stream()
                            .filter(Node::isPart)
                            .map(node -> stage(node, run))));
            result.add("streams", array(netlist.edges().stream().map(edge -> stream(edge, run))));
            result.add("overflows", array(run.overflows().stream().map(PipelineDetails::overflow)));
        });
    }

    private static JsonArray array(Stream<JsonObject> elements) {
        JsonArray array = new JsonArray();
        elements.forEach(array::add);
        return array;
    }

    private static JsonObject stage(Node node, Tally run) {
        Tally.Activity activity = run.activities().get(node);
        JsonObject json = new JsonObject();
        json.addProperty("name", node.name());
        json.addProperty("firings", activity.firings());
        json.addProperty("busy", Clocks.cycles(activity.busy()));
        activity.stalls().forEach((cause, ticks) -> json.addProperty(cause.word(), Clocks.cycles(ticks)));
        return json;
    }

    private static JsonObject stream(Edge edge, Tally run) {
        Tally.Traffic traffic = run.traffic().get(edge);
        JsonObject json = new JsonObject();
        json.addProperty("from", edge.from().toString());
        json.addProperty("to", edge.to().toString());
        json.addProperty("tokens", traffic.tokens());
        json.addProperty("capacity", edge.capacity());
        json.addProperty("peak", traffic.peak());
        json.addProperty("mean", traffic.mean());
        return json;
    }

    private static JsonObject overflow(Tally.Overflow overflow) {
        JsonObject json = new JsonObject();
        json.addProperty("file", overflow.location().file());
        json.addProperty("line", overflow.location().line());
        json.addProperty("column", overflow.location().column());
        json.addProperty("type", overflow.type().toString());
        json.addProperty("count", overflow.count());
        return json;
    }
}
