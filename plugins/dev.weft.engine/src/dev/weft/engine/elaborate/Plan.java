package dev.weft.engine.elaborate;

import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Location;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Member;
import dev.weft.model.value.Environment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/**
 * A design after elaboration: the family's task, and what the flow needs around it.
 *
 * @param reference the kernel that the design names for comparison
 * @param data by the names of the inputs
 * @param claims each an {@code expect} or a {@code published}
 */
public record Plan(
        String name,
        Location location,
        Family family,
        Task task,
        Optional<Program> reference,
        Map<String, Deferred<Expression>> data,
        List<Deferred<Member>> claims) {
    /** A piece of the model that is evaluated later, with the values that it sees. */
    public record Deferred<T extends EObject>(T source, Environment environment) {}

    /** The kernel, if it has source code. */
    public Optional<Program> program() {
        return task.workload() instanceof Workload.Source source ? Optional.of(source.program()) : Optional.empty();
    }

    /** The data of the kernel; none for a graph. */
    public List<Program.DataParameter> parameters() {
        return program().map(Program::parameters).orElse(List.of());
    }

    /** What its family and the flow may report of it, in the order in which they are shown. */
    public List<Metric> metrics() {
        return family.vocabulary().metricsWith(family.metricsOf(task));
    }

    /** The one that the design names, or else its family's first. */
    public String mapper() {
        return task.members().settings().get(family.vocabulary().mapperSetting());
    }
}
