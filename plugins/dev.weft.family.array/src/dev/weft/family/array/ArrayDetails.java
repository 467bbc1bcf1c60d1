package dev.weft.family.array;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.weft.engine.grid.Link;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.result.Details;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.MemorySystem;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.picture.ArrayWaveform;
import dev.weft.family.array.picture.LoopSheet;
import dev.weft.family.array.simulate.Replay;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Wording;
import dev.weft.report.Illustrated;
import dev.weft.report.Sheet;
import dev.weft.report.wave.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mappings of a design's loops, for people and for JSON.
 *
 * @param replay empty until the design is simulated
 */
public record ArrayDetails(Fabric fabric, List<MappedLoop> loops, Optional<Replay> replay)
        implements Details, Illustrated {
    /** A schedule of more operations would push the result off the screen. */
    private static final int LONGEST_LISTING = 160;

    /** The first loop with the largest II, which the top-level metrics speak of. */
    public Optional<MappedLoop> slowest() {
        return loops.stream().reduce((best, next) -> next.ii() > best.ii() ? next : best);
    }

    @Override
    public List<Sheet> sheets() {
        return IntStream.range(0, loops.size())
                .boxed()
                .sorted(Comparator.comparing(loop -> -loops.get(loop).ii()))
                .<Sheet>map(loop -> new LoopSheet(loops.get(loop), loop + 1, replay))
                .toList();
    }

    @Override
    public Optional<Waveform> waveform() {
        return replay.map(ArrayWaveform::new);
    }

    @Override
    public List<Line> summary() {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line(
                "array",
                fabric.rows() + "x" + fabric.cols() + ", "
                        + fabric.routing().name().toLowerCase(Locale.ROOT)));
        String homes = fabric.features().memory().homes().entrySet().stream()
                .map(array -> array.getKey() + " " + array.getValue().describe())
                .collect(Collectors.joining("; "));
        if (!homes.isEmpty()) {
            lines.add(new Line("memory", homes));
        }
        for (MappedLoop loop : loops) {
            String quality = loop.isOptimal()
                    ? "optimal"
                    : "lower bound " + loop.search().provenBound();
            lines.add(new Line(
                    "loop",
                    "line " + loop.graph().location().line() + ": II " + loop.ii() + " (" + quality + "), "
                            + Wording.count(loop.graph().size(), "operation")));
            lines.add(new Line("", loop.search().bound()));
        }
        if (loops.isEmpty()) {
            lines.add(new Line("loop", "none, so all runs on the host"));
        }
        return lines;
    }

    @Override
    public List<Line> listing() {
        List<Line> lines = new ArrayList<>();
        for (MappedLoop loop : loops) {
            if (loop.graph().size() > LONGEST_LISTING) {
                String line = "line " + loop.graph().location().line();
                lines.add(new Line("schedule", line + " is too long to list; `--json` and `--out` give it"));
                continue;
            }
            Map<Integer, StringJoiner> byTime = new TreeMap<>();
            for (Operation operation : loop.graph().operations()) {
                Placement placement = loop.mapping().placements().get(operation.index());
                byTime.computeIfAbsent(placement.time(), any -> new StringJoiner(", "))
                        .add(operation.name() + " " + fabric.describe(placement.pe()));
            }
            lines.add(new Line("schedule", "line " + loop.graph().location().line() + ", as operation (row, column)"));
            byTime.forEach((time, operations) -> lines.add(new Line("  time " + time, operations.toString())));
        }
        return lines;
    }

    @Override
    public void addTo(JsonObject result) {
        slowest().ifPresent(loop -> {
            result.addProperty("bound", loop.search().bound());
            result.add("mapping", mapping(loop));
        });
        result.add("loops", array(loops.stream().map(this::loop)));
        MemorySystem memory = fabric.features().memory();
        if (!memory.isIdeal()) {
            result.add("arrays", array(memory.homes().entrySet().stream().map(ArrayDetails::home)));
        }
    }

    private static JsonObject home(Map.Entry<String, MemorySystem.Home> array) {
        JsonObject json = new JsonObject();
        json.addProperty("array", array.getKey());
        json.addProperty("memory", array.getValue().unit().name());
        json.addProperty("bank", array.getValue().bank());
        return json;
    }

    @Override
    public Optional<Placements> placements() {
        return Optional.of(new ArrayPlacements(fabric, loops));
    }

    private JsonObject loop(MappedLoop loop) {
        JsonObject json = new JsonObject();
        json.addProperty("file", loop.graph().location().file());
        json.addProperty("line", loop.graph().location().line());
        json.addProperty("ii", loop.ii());
        json.addProperty("mii", loop.search().mii());
        json.addProperty("proven_bound", loop.search().provenBound());
        json.addProperty("optimal", loop.isOptimal());
        json.addProperty("time_limited", loop.search().cutShort());
        json.addProperty("bound", loop.search().bound());
        json.add("mapping", mapping(loop));
        return json;
    }

    private JsonObject mapping(MappedLoop loop) {
        JsonObject json = new JsonObject();
        json.add("placements", array(loop.graph().operations().stream().map(operation -> {
            Placement placement = loop.mapping().placements().get(operation.index());
            JsonObject entry = new JsonObject();
            entry.addProperty("op", operation.name());
            entry.addProperty("opcode", operation.opcode());
            return addSlot(entry, placement.pe(), placement.time());
        })));
        json.add("routes", array(loop.mapping().routes().stream().map(route -> route(loop.graph(), route))));
        if (fabric.indexesRegisters()) {
            json.add("register_files", new RegisterUse(loop).json());
        }
        return json;
    }

    private JsonObject route(DataflowGraph graph, Route route) {
        Edge edge = graph.edges().get(route.edge());
        JsonObject json = new JsonObject();
        json.addProperty("from", graph.operation(edge.from()).name());
        json.addProperty("to", graph.operation(edge.to()).name());
        json.addProperty("distance", edge.distance());
        json.add("links", array(steps(route, Step.Kind.LINK).map(this::link)));
        json.add("registers", slots(route, Step.Kind.REGISTER));
        json.add("buffers", array(steps(route, Step.Kind.BUFFER).map(this::link)));
        json.add("moves", slots(route, Step.Kind.MOVE));
        json.add("inputs", slots(route, Step.Kind.INPUT));
        json.add("shared", slots(route, Step.Kind.SHARED));
        json.add("spills", slots(route, Step.Kind.SPILL));
        return json;
    }

    private JsonArray slots(Route route, Step.Kind kind) {
        return array(steps(route, kind).map(step -> addSlot(new JsonObject(), step.resource(), step.time())));
    }

    private JsonObject link(Step step) {
        Link link = fabric.links().get(step.resource());
        JsonObject json = new JsonObject();
        json.add("from", site(link.from()));
        json.add("to", site(link.to()));
        json.addProperty("time", step.time());
        return json;
    }

    private JsonArray site(int pe) {
        return array(Stream.of(fabric.row(pe), fabric.col(pe)).map(JsonPrimitive::new));
    }

    private JsonObject addSlot(JsonObject json, int pe, int time) {
        json.addProperty("row", fabric.row(pe));
        json.addProperty("col", fabric.col(pe));
        json.addProperty("time", time);
        return json;
    }

    private static Stream<Step> steps(Route route, Step.Kind kind) {
        return route.steps().stream().filter(step -> step.kind() == kind);
    }

    static JsonArray array(Stream<? extends JsonElement> elements) {
        JsonArray array = new JsonArray();
        elements.forEach(array::add);
        return array;
    }
}
