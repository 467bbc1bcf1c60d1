package dev.weft.family.dataflow.mesh;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.Findings;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.family.dataflow.view.Profile;
import dev.weft.family.dataflow.view.StateSheet;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.report.PlainDetails;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A mesh with its configurations. The design has placed everything, so there is nothing to map. */
final class ConfiguredMesh implements Family.Mapped {
    private static final int MOST_LISTED = 8;

    private final Task task;
    private final Fabric fabric;
    private final MeshPlan plan;
    private final Diagnostics warnings;

    ConfiguredMesh(Task task, Fabric fabric, List<Configuration> queue, Diagnostics warnings) {
        this.task = task;
        this.fabric = fabric;
        this.warnings = warnings;
        plan = new MeshPlan(fabric, queue);
    }

    @Override
    public List<String> violations() {
        return List.of();
    }

    @Override
    public void describe(Findings findings) {
        findings.put(DataflowVocabulary.PES, fabric.size());
        findings.setDetails(details(List.of(), new JsonObject(), Optional.empty()));
    }

    @Override
    public Family.Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
        MeshRun run = new MeshRun(plan, data(inputs), Watcher.NONE, cancellation);
        Profile profile = finish(run);
        warnOfLosses(run);
        profile.report(task.architecture(), findings);
        findings.put(MeshWords.RECONFIGURATIONS, run.appliedAt().size() - 1);
        findings.put(
                MeshWords.DROPPED_WORDS,
                run.dropped().values().stream().mapToLong(Long::longValue).sum());
        reportPower(run, profile.cycles(), findings);
        List<Details.Line> lines = new ArrayList<>(profile.lines());
        if (plan.queue.size() > 1) {
            lines.add(0, new Details.Line("applied", applied(run.appliedAt())));
        }
        findings.setDetails(details(
                lines,
                profile.addTo(fields(run)),
                Optional.of(new StateSheet.Run(
                        profile, (watcher, stop) -> finish(new MeshRun(plan, data(inputs), watcher, stop))))));
        Map<String, Tensor> outputs = new LinkedHashMap<>();
        task.workload().parameters().stream()
                .filter(Program.DataParameter::isOutput)
                .forEach(output -> outputs.put(output.name(), run.data.get(output.name())));
        return new Family.Simulated.Outputs(outputs);
    }

    private Profile finish(MeshRun run) {
        return run.run(task.members().settings().get(DataflowVocabulary.MAX_CYCLES), task.location());
    }

    private Map<String, Tensor> data(Map<String, Tensor> inputs) {
        Map<String, Tensor> data = new HashMap<>();
        for (Program.DataParameter each : task.workload().parameters()) {
            Tensor given = each.isInput() ? inputs.get(each.name()) : new Tensor(each.type());
            data.put(each.name(), each.isInput() && each.isOutput() ? given.copy() : given);
        }
        return data;
    }

    private void warnOfLosses(MeshRun run) {
        run.dropped()
                .forEach((configuration, words) -> warnings.warning(
                        configuration.location(),
                        Wording.quote(configuration.name()) + " drops " + Wording.count(words, "word")));
        for (Collector collector : run.collectors()) {
            collector.shortfall().ifPresent(shortfall -> {
                if (run.dropped().isEmpty()) {
                    throw new ModelException(
                            collector.collect.location(), "the mesh has come to rest, but " + shortfall);
                }
                warnings.warning(collector.collect.location(), shortfall);
            });
        }
    }

    private static void reportPower(MeshRun run, long cycles, Findings findings) {
        List<Breakdown.Item> items = new ArrayList<>();
        run.busyCycles().forEach((operator, busy) -> operator.milliwatts()
                .ifPresent(power -> items.add(new Breakdown.Item(
                        operator.name(), operator.name(), busy, "busy cycles", power * busy / Math.max(1, cycles)))));
        if (!items.isEmpty()) {
            findings.put(new Breakdown(MeshWords.OPERATOR_POWER, "power", items));
            findings.note("power is calibrated: it rests on the `power` of the operators that have one");
        }
    }

    private String applied(List<Long> cycles) {
        return IntStream.range(0, Math.min(MOST_LISTED, cycles.size()))
                .mapToObj(i -> plan.queue.get(i).name() + " in cycle " + cycles.get(i))
                .collect(Collectors.joining(", ", "", cycles.size() > MOST_LISTED ? ", ..." : ""));
    }

    private JsonObject fields(MeshRun run) {
        JsonArray configurations = new JsonArray();
        for (int i = 0; i < run.appliedAt().size(); i++) {
            JsonObject entry = new JsonObject();
            entry.addProperty("name", plan.queue.get(i).name());
            entry.addProperty("cycle", run.appliedAt().get(i));
            configurations.add(entry);
        }
        JsonArray collected = new JsonArray();
        run.collectors().forEach(collector -> collected.add(collector.toJson()));
        JsonObject fields = new JsonObject();
        fields.add("configurations", configurations);
        fields.add("collected", collected);
        return fields;
    }

    private PlainDetails details(List<Details.Line> results, JsonObject fields, Optional<StateSheet.Run> run) {
        String hardware = fabric.rows + " by " + fabric.cols + " PEs of " + fabric.word.bits() + " bits, "
                + Wording.count(plan.queue.size(), "configuration");
        List<Details.Line> summary = new ArrayList<>(List.of(new Details.Line("mesh", hardware)));
        summary.addAll(results);
        List<Details.Line> listing = new ArrayList<>();
        for (Configuration configuration : plan.queue) {
            listing.add(new Details.Line("configure", configuration.name()));
            configuration
                    .cells()
                    .forEach(cell -> listing.add(new Details.Line("", fabric.name(cell.pe()) + ": " + cell.text())));
        }
        return new PlainDetails(
                summary,
                listing,
                fields,
                List.of(new StateSheet(hardware, plan.floorplan(), run, List.of())),
                Optional.empty());
    }
}
