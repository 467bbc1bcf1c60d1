package dev.weft.family.network.paths;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.Network;
import dev.weft.family.network.Unmapped;
import dev.weft.family.network.paths.fabric.CostKernel;
import dev.weft.family.network.paths.fabric.FabricWords;
import dev.weft.family.network.paths.fabric.Limits;
import dev.weft.family.network.paths.fabric.Machine;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.forward.NodeDesign;
import dev.weft.interconnect.wormhole.Gate;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.util.Optional;

/** Packets that walk paths over a map on store-and-forward nodes, and the hosts that send them. */
public final class PathsFacet implements Facet {
    @Override
    public void declare(Words words) {
        words.architecture().parts(FabricWords.NODES);
        words.site().parts(FabricWords.WALKER);
        words.design().parts(HostWords.STREAM, HostWords.GENETIC, HostWords.ANNEALING);
        words.design().parts(HostWords.ADAPTATION, HostWords.ABSTRACT);
        PathMetrics.declare(words);
        FpgaBlocks.declare(words);
    }

    @Override
    public Optional<Network.Routers> routers(Network network) {
        return FabricWords.single(network.architecture(), FabricWords.NODES).map(part -> {
            Machine.designOf(network, part);
            return new SteeredNodes(part);
        });
    }

    /** They have no routing of their own, so they cannot serve the other experiments. */
    private record SteeredNodes(Component part) implements Network.Routers {
        @Override
        public Interconnect build(Optional<Gate> gate) {
            throw new ModelException(
                    part.location(),
                    "these nodes carry only packets that a `walker` steers, so a design on them must be a"
                            + " `path_stream` or a search");
        }

        @Override
        public int flitBits() {
            return Integer.SIZE / NodeDesign.CYCLES_PER_WORD;
        }

        @Override
        public String describe() {
            return Machine.describe(part);
        }
    }

    @Override
    public Optional<String> experiment() {
        return Optional.of("a `path_stream` or a search for a path");
    }

    @Override
    public boolean isAskedFor(Task task) {
        return HostPlan.hostOf(task).isPresent();
    }

    @Override
    public Family.Job prepare(Task task, Diagnostics warnings) {
        Network network = Network.of(task.architecture());
        Machine machine = new Machine(task, network, CostKernel.of(task));
        HostPlan plan = new HostPlan(task, machine.problem());
        return Unmapped.of(task, network, warnings, (seed, inputs, cancellation, findings) -> {
            FpgaBlocks.report(network, findings);
            return new PathRun(machine, plan, inputs, seed, Limits.of(task, cancellation)).run(findings);
        });
    }
}
