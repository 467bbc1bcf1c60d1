package dev.weft.family.network.modules;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.Unmapped;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Event-driven modules, which a central engine schedules on double-buffered tiles. */
public final class ModulesFacet implements Facet {
    @Override
    public void declare(Words words) {
        ModuleVocabulary.declare(words);
    }

    @Override
    public void validate(Component architecture) {
        only(architecture, ModuleVocabulary.ENGINE)
                .filter(engine -> architecture.layout().isPresent())
                .ifPresent(engine -> Floorplan.of(Network.of(architecture), engine));
    }

    @Override
    public Optional<String> experiment() {
        return Optional.of("a `program` part");
    }

    @Override
    public boolean isAskedFor(Task task) {
        return only(task.members(), ModuleVocabulary.PROGRAM).isPresent();
    }

    @Override
    public Family.Job prepare(Task task, Diagnostics warnings) {
        Component engine = only(task.architecture(), ModuleVocabulary.ENGINE)
                .orElseThrow(() -> new ModelException(
                        task.location(),
                        "modules need an engine; add `execution_engine Engine;` to "
                                + Wording.quote(task.architecture().name())));
        if (!(task.workload() instanceof Workload.Source source)) {
            throw new ModelException(
                    task.location(),
                    "a program needs a kernel that says what it computes, as in `run KERNEL on ARCHITECTURE;`");
        }
        Network network = Network.of(task.architecture());
        int room = engine.settings().get(ModuleVocabulary.SCRATCH_PAD) / 2;
        Application application =
                Application.of(only(task.members(), ModuleVocabulary.PROGRAM).orElseThrow(), source.program(), room);
        Floorplan floorplan = Floorplan.of(network, engine);
        network.warnOfDeadlock(warnings);
        return Unmapped.of(task, network, warnings, (seed, inputs, cancellation, findings) -> {
            NetworkRun run = new NetworkRun(network.routers().build(), task, cancellation);
            Chip chip = new Chip(floorplan, application, run.interconnect(), cancellation);
            Map<String, Tensor> outputs = chip.run(run, inputs);
            run.report(findings);
            new ChipReport(chip, run).addTo(findings);
            return new Family.Simulated.Outputs(outputs);
        });
    }

    private static Optional<Component> only(Component body, String kind) {
        List<Component> found = body.partsOf(kind);
        if (found.size() > 1) {
            throw new ModelException(
                    found.get(1).location(), Wording.quote(body.name()) + " has only one " + Wording.quote(kind));
        }
        return found.stream().findFirst();
    }
}
