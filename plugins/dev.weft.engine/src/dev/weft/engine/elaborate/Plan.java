package dev.weft.engine.elaborate;

import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Location;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.MetricDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A design after elaboration: the family's task, and what the flow needs around it.
 *
 * @param reference the kernel that the design names for comparison
 * @param sampling in place of any full comparison
 */
public record Plan(
        String name,
        Location location,
        Family family,
        Task task,
        Optional<Program> reference,
        Optional<Sampling> sampling,
        DataPlan data,
        List<Claim> claims) {
    /** The kernel, if it has source code. */
    public Optional<Program> program() {
        return task.workload() instanceof Workload.Source source ? Optional.of(source.program()) : Optional.empty();
    }

    /** The data of the kernel; none for a graph. */
    public List<Program.DataParameter> parameters() {
        return task.workload().parameters();
    }

    /** What its family and the flow may report of it. */
    public List<Metric> builtInMetrics() {
        return family.vocabulary().metricsWith(family.metricsOf(task));
    }

    /** All its metrics, in the order in which they are shown. */
    public List<Metric> metrics() {
        List<Metric> own = new ArrayList<>(family.metricsOf(task));
        for (Claim claim : claims) {
            if (claim.source() instanceof MetricDefinition definition) {
                String comment = Sources.commentAbove(definition);
                own.add(new Metric(
                        definition.getName(),
                        Metric.unitIn(definition.getName()),
                        comment.isEmpty() ? Sources.textOf(definition.getValue()) : comment));
            }
        }
        return family.vocabulary().metricsWith(own);
    }

    /** The one that the design names, or else its family's first. */
    public String mapper() {
        return task.members().settings().get(family.vocabulary().mapperSetting());
    }
}
