package dev.weft.family.network.cores;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.Network;
import dev.weft.family.network.Unmapped;
import dev.weft.model.source.Diagnostics;
import java.util.Optional;

/** Cores that run a design's kernel on data that lies in memory tiles. */
public final class CoreFacet implements Facet {
    @Override
    public void declare(Words words) {
        CoreWords.declare(words);
    }

    @Override
    public void validate(Component architecture) {
        architecture.layout().ifPresent(grid -> grid.sites().forEach(Machine::requireTerminals));
    }

    @Override
    public Optional<String> experiment() {
        return Optional.of("a kernel to run on tiles with a `core`");
    }

    @Override
    public boolean isAskedFor(Task task) {
        return task.workload() instanceof Workload.Source
                && task.architecture().layout().stream()
                        .flatMap(grid -> grid.sites().stream())
                        .flatMap(tile -> tile.parts().stream())
                        .anyMatch(part -> part.kind().equals(CoreWords.CORE));
    }

    @Override
    public Family.Job prepare(Task task, Diagnostics warnings) {
        Network network = Network.of(task.architecture());
        network.warnOfDeadlock(warnings);
        Machine machine = Machine.of(network);
        Software software = Software.of(task, machine, warnings);
        Optional<Area> area = Area.of(machine, warnings);
        return Unmapped.of(task, network, warnings, (seed, inputs, cancellation, findings) -> {
            Simulation simulation = new Simulation(task, machine, software, inputs, seed, cancellation);
            Family.Simulated outputs = new Family.Simulated.Outputs(simulation.run());
            new Summary(machine, software, simulation).report(findings);
            area.ifPresent(known -> known.report(findings));
            return outputs;
        });
    }
}
