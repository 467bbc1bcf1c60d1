package dev.weft.family.pipeline.cost;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.sim.Tally;
import dev.weft.family.pipeline.words.CostWords;
import dev.weft.family.pipeline.words.Resource;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The resources and power of one design, estimated from its structure. */
public final class Costs {
    private final Netlist netlist;
    private final Optional<Technology> technology;
    private Structure structure;

    /** A design's technology takes the place of its architecture's. */
    public Costs(Task task, Netlist netlist) {
        this.netlist = netlist;
        Optional<Component> inherited = technologyOf(task.architecture());
        technology = technologyOf(task.members()).or(() -> inherited).map(part -> new Technology(part, netlist));
    }

    private static Optional<Component> technologyOf(Component owner) {
        List<Component> parts = owner.partsOf(CostWords.TECHNOLOGY);
        if (parts.size() > 1) {
            throw new ModelException(
                    parts.get(1).location(),
                    "there is already the technology "
                            + Wording.quote(parts.get(0).name())
                            + "; give this one its name to add to it, or choose between them with `if`");
        }
        return parts.stream().findFirst();
    }

    /** Found at its first use, since checking a design does not need it. */
    private Structure structure() {
        if (structure == null) {
            structure = new Structure(netlist);
        }
        return structure;
    }

    public boolean has(Resource resource) {
        return !resource.isCalibrated()
                || technology.filter(built -> built.has(resource)).isPresent();
    }

    public void reportResources(Findings findings) {
        for (Resource resource : Resource.values()) {
            if (!resource.isCalibrated()) {
                report(resource.metric(), List.of(resource), List.of(), List.of(), findings);
            }
        }
        if (!structure().iterating().isEmpty()) {
            findings.note("loops that have no bound, or are too long to lie side by side, are built once in "
                    + structure().iterating().stream()
                            .distinct()
                            .map(Wording::quote)
                            .collect(Collectors.joining(", ")));
        }
        technology.ifPresent(built -> built.reportResources(structure().pieces(), findings));
    }

    /** Sets a metric to the resources of some parts and labels. An empty list stands for all. */
    public void report(
            Metric metric, List<Resource> resources, List<String> parts, List<String> labels, Findings findings) {
        double sum = 0;
        for (Piece piece : structure().pieces()) {
            if ((parts.isEmpty() || piece.belongsTo(parts))
                    && (labels.isEmpty() || piece.labels().hasAny(labels))) {
                for (Resource resource : resources) {
                    sum += resource.isCalibrated()
                            ? technology.orElseThrow().calibrated(piece, resource)
                            : piece.count(resource);
                }
            }
        }
        Technology.putRounded(findings, metric, sum, resources.contains(Resource.BRAMS));
    }

    public void reportPower(Tally tally, Findings findings) {
        technology.ifPresent(built -> built.reportPower(structure().pieces(), tally, findings));
    }
}
