package dev.weft.family.dataflow.launch;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.result.Details;
import dev.weft.family.dataflow.launch.compile.HyperOp;
import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import dev.weft.family.dataflow.launch.fabric.Routes;
import dev.weft.family.dataflow.launch.parts.Division;
import dev.weft.family.dataflow.launch.parts.PartSheet;
import dev.weft.family.dataflow.launch.run.Chip;
import dev.weft.family.dataflow.launch.run.Tally;
import dev.weft.family.dataflow.launch.run.Tenant;
import dev.weft.family.dataflow.view.StateSheet;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Wording;
import dev.weft.report.PlainDetails;
import dev.weft.report.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The lines, the JSON and the pictures of mapped kernels. */
final class LaunchResult {
    /** Of each kernel, in the summary. */
    private static final int MOST_SHOWN = 12;

    private LaunchResult() {}

    static List<Details.Line> hardware(Fabric fabric, Routes routes) {
        RouterGraph graph = fabric.graph();
        return List.of(new Details.Line(
                "fabric",
                graph.rows() + "x" + graph.cols() + ": "
                        + Wording.count(fabric.elements().size(), "CE") + ", "
                        + Wording.count(fabric.banks().size(), "access router") + ", "
                        + (routes.areShortest() ? "shortest" : "up/down") + " routes free of deadlock"));
    }

    /** Before the simulation, there is no result and nothing to step through. */
    static PlainDetails details(KernelRun design, Optional<Chip.Result> result, Optional<StateSheet.Run> replay) {
        List<Details.Line> summary = new ArrayList<>(hardware(design.fabric(), design.routes()));
        List<Details.Line> listing = new ArrayList<>();
        JsonArray kernels = new JsonArray();
        units(design).ifPresent(summary::add);
        for (int i = 0; i < design.tenants().size(); i++) {
            Tenant tenant = design.tenants().get(i);
            int kernel = i;
            Optional<Chip.Ending> ending = result.map(run -> run.kernels().get(kernel));
            summary.addAll(lines(tenant, ending));
            (i == 0
                            ? design.pinned().divisions().stream()
                            : tenant.ops().stream().map(op -> new Division(op, op.partOf())))
                    .forEach(division -> listing.addAll(parts(division)));
            kernels.add(json(tenant, ending, i > 0));
        }
        JsonObject fields = new JsonObject();
        fields.add("kernels", kernels);
        result.ifPresent(run -> {
            summary.add(run.profile().lines().get(0));
            run.profile().addTo(fields);
        });
        Sheet fabric = new StateSheet(
                "HyperOps take whichever CEs are free. Dashed links wrap around.",
                FabricPlan.of(design.fabric()),
                replay,
                List.of(ControlFlow.picture(design.tenants().get(0))));
        List<Sheet> sheets = new ArrayList<>(List.of(fabric));
        sheets.addAll(PartSheet.of(design.pinned()));
        return new PlainDetails(summary, listing, fields, sheets, Optional.of(design.pinned()));
    }

    /** Names the idle ones too, since a slip in a name would otherwise pass unseen. */
    private static Optional<Details.Line> units(KernelRun design) {
        Map<String, Long> uses = design.tenants().stream()
                .flatMap(tenant -> tenant.ops().stream())
                .flatMap(op -> op.op().instructions().stream())
                .flatMap(instruction -> instruction.unit().stream())
                .collect(Collectors.groupingBy(unit -> unit, Collectors.counting()));
        return design.fabric().units().stream()
                .map(unit -> unit
                        + (uses.containsKey(unit)
                                ? " (" + Wording.count(uses.get(unit), "instruction") + ")"
                                : " (not called)"))
                .reduce((first, second) -> first + ", " + second)
                .map(text -> new Details.Line("units", text));
    }

    private static List<Details.Line> lines(Tenant tenant, Optional<Chip.Ending> ending) {
        List<Details.Line> lines = new ArrayList<>();
        lines.add(new Details.Line(
                "kernel",
                tenant.name() + ": " + Wording.count(tenant.ops().size(), "HyperOp")
                        + ending.map(end -> ", ends in cycle " + end.cycle() + "; times are means")
                                .orElse("")));
        for (MappedOp mapped :
                tenant.ops().subList(0, Math.min(MOST_SHOWN, tenant.ops().size()))) {
            HyperOp op = mapped.op();
            lines.add(new Details.Line(
                    "",
                    op.title() + ": inputs=" + op.inputs().size() + "  parts="
                            + mapped.partSizes().stream().map(String::valueOf).collect(Collectors.joining("+"))
                            + "  cut=" + mapped.cutEdges()
                            + ending.map(end -> means(end.tallies().get(op.id())))
                                    .orElse("")));
        }
        if (tenant.ops().size() > MOST_SHOWN) {
            lines.add(
                    new Details.Line("", "and " + (tenant.ops().size() - MOST_SHOWN) + " more, which `--json` lists"));
        }
        return lines;
    }

    private static String means(Tally tally) {
        double count = tally.launches();
        return "  launches=" + tally.launches()
                + (count == 0
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "  CHT=%.1f  PHT=%.1f  FET=%.1f  SO=%.1f",
                                tally.cht() / count,
                                tally.pht() / count,
                                tally.fet() / count,
                                tally.so() / count));
    }

    private static List<Details.Line> parts(Division division) {
        List<Integer> parts = division.parts();
        return parts.stream()
                .map(part -> new Details.Line(
                        part.equals(parts.get(0)) ? division.mapped().op().name() : "",
                        "part " + part + ": "
                                + division.members(part).stream()
                                        .map(Instruction::name)
                                        .collect(Collectors.joining(" "))))
                .toList();
    }

    private static JsonObject json(Tenant tenant, Optional<Chip.Ending> ending, boolean isGuest) {
        JsonObject json = new JsonObject();
        json.addProperty("name", tenant.name());
        ending.ifPresent(end -> json.addProperty("cycles", end.cycle()));
        ending.filter(end -> isGuest).ifPresent(end -> {
            JsonObject outputs = new JsonObject();
            end.outputs()
                    .forEach((name, values) -> outputs.addProperty(
                            name,
                            IntStream.range(0, values.size())
                                    .mapToObj(values::format)
                                    .collect(Collectors.joining(" "))));
            json.add("outputs", outputs);
        });
        JsonArray ops = new JsonArray();
        tenant.ops()
                .forEach(op -> ops.add(
                        json(op, ending.map(end -> end.tallies().get(op.op().id())))));
        json.add("hyperops", ops);
        return json;
    }

    private static JsonObject json(MappedOp mapped, Optional<Tally> tally) {
        JsonObject json = new JsonObject();
        json.addProperty("name", mapped.op().name());
        json.addProperty("role", mapped.op().role());
        json.addProperty("line", mapped.op().location().line());
        json.addProperty("inputs", mapped.op().inputs().size());
        JsonArray sizes = new JsonArray();
        mapped.partSizes().forEach(sizes::add);
        json.add("part_sizes", sizes);
        json.addProperty("cut_edges", mapped.cutEdges());
        tally.ifPresent(sums -> {
            json.addProperty("launches", sums.launches());
            json.addProperty("cht", sums.cht());
            json.addProperty("pht", sums.pht());
            json.addProperty("fet", sums.fet());
            json.addProperty("so", sums.so());
        });
        return json;
    }
}
