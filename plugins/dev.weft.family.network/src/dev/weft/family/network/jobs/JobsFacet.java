package dev.weft.family.network.jobs;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.Network;
import dev.weft.family.network.Unmapped;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cores that run jobs from queues, and the schemes that balance those queues. */
public final class JobsFacet implements Facet {
    static final SettingKey<Boolean> HALTED = SettingKey.withDefault(
            "halted", SettingType.bool(), false, "Whether the tile's core takes no jobs from its queue.");
    private static final SettingKey<QueueDesign.Kind> BASELINE = SettingKey.optional(
            "baseline_scheme",
            SettingType.choice(QueueDesign.Kind.class),
            "Runs the same jobs and faults under this scheme too, and reports the gain over it.");

    @Override
    public void declare(Words words) {
        words.architecture().parts(QueueDesign.PART);
        words.site().settings(HALTED);
        words.design().settings(BASELINE).parts(JobGroup.PART, FaultGroup.PART);
        words.metrics(JobReport.METRICS.toArray(Metric[]::new));
    }

    @Override
    public void validate(Component architecture) {
        QueueDesign.partOf(architecture)
                .filter(part -> architecture.layout().isPresent())
                .ifPresent(part -> QueueDesign.of(part, Network.of(architecture).graph()));
    }

    @Override
    public Optional<String> experiment() {
        return Optional.of("a `jobs` part");
    }

    @Override
    public boolean isAskedFor(Task task) {
        return !partsOf(task.members(), JobGroup.PART).isEmpty()
                || !partsOf(task.members(), FaultGroup.PART).isEmpty();
    }

    @Override
    public Family.Job prepare(Task task, Diagnostics warnings) {
        List<Component> parts = partsOf(task.members(), JobGroup.PART);
        if (parts.isEmpty()) {
            throw new ModelException(
                    partsOf(task.members(), FaultGroup.PART).get(0).location(), "a `fault` needs a `jobs` part");
        }
        if (!(task.workload() instanceof Workload.None)) {
            throw new ModelException(task.location(), "a design with `jobs` runs no kernel; write `run ARCHITECTURE;`");
        }
        Network network = Network.of(task.architecture());
        Component queues = QueueDesign.partOf(task.architecture())
                .orElseThrow(() -> new ModelException(
                        parts.get(0).location(),
                        "jobs need queues; add `job_queues Queues { scheme = tree; }` to "
                                + Wording.quote(task.architecture().name())));
        QueueDesign design = QueueDesign.of(queues, network.graph());
        Optional<QueueDesign> baseline =
                task.members().settings().find(BASELINE).map(scheme -> QueueDesign.of(queues, network.graph(), scheme));
        QueueDesign.Kind barest = baseline.map(QueueDesign::scheme)
                .filter(scheme -> !scheme.hasOverlay())
                .orElse(design.scheme());
        if (!barest.hasOverlay()) {
            network.warnOfDeadlock(warnings);
        }
        List<JobGroup> groups = new ArrayList<>();
        long jobs = 0;
        for (Component part : parts) {
            JobGroup group = JobGroup.of(part, network.graph(), design.root());
            jobs += group.count();
            JobSet.requireRoom(jobs, part.location());
            groups.add(group);
        }
        List<FaultGroup> faults = faultsOf(task, network, barest);
        return Unmapped.of(task, network, warnings, new JobRun(task, network, design, baseline, groups, faults));
    }

    private static List<FaultGroup> faultsOf(Task task, Network network, QueueDesign.Kind scheme) {
        List<FaultGroup> groups = new ArrayList<>();
        int faults = 0;
        for (Component part : partsOf(task.members(), FaultGroup.PART)) {
            FaultGroup group = FaultGroup.of(part, network.graph(), scheme);
            faults += Math.max(1, group.count());
            if (faults > FaultGroup.MOST_FAULTS) {
                throw new ModelException(part.location(), "a design has at most " + FaultGroup.MOST_FAULTS + " faults");
            }
            groups.add(group);
        }
        return groups;
    }

    static List<Component> partsOf(Component body, PartKind kind) {
        return body.partsOf(kind.name());
    }
}
