package dev.weft.family.network.traffic;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.TextReport;
import dev.weft.engine.result.Verification;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.Unmapped;
import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.report.PlainDetails;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Packets with no tiles behind them: drawn at random, or listed in a file. */
public final class TrafficFacet implements Facet {
    @Override
    public void declare(Words words) {
        TrafficWords.declare(words);
    }

    @Override
    public Optional<String> experiment() {
        return Optional.of("a `traffic` or `trace` part");
    }

    @Override
    public boolean isAskedFor(Task task) {
        return !partsOf(task).isEmpty();
    }

    private static List<Component> partsOf(Task task) {
        return task.members().parts().stream()
                .filter(part ->
                        part.kind().equals(TrafficWords.TRAFFIC) || part.kind().equals(TrafficWords.TRACE))
                .toList();
    }

    @Override
    public Family.Job prepare(Task task, Diagnostics warnings) {
        List<Component> parts = partsOf(task);
        if (parts.size() > 1) {
            throw new ModelException(
                    parts.get(1).location(), "a design has one `traffic` or `trace`; mix packets with `message` parts");
        }
        if (!(task.workload() instanceof Workload.None)) {
            throw new ModelException(task.location(), "traffic needs no kernel; write `run ARCHITECTURE;`");
        }
        Network network = Network.of(task.architecture());
        network.warnOfDeadlock(warnings);
        Component part = parts.get(0);
        return Unmapped.of(
                task,
                network,
                warnings,
                part.kind().equals(TrafficWords.TRACE)
                        ? recorded(task, part, network)
                        : synthetic(task, part, network));
    }

    private static Unmapped.Simulation recorded(Task task, Component part, Network network) {
        Trace trace = Trace.read(part, network, task.files());
        return (seed, inputs, cancellation, findings) -> {
            NetworkRun run = new NetworkRun(network.routers().build(), task, cancellation);
            trace.replay(run, findings);
            report(network, run, "a trace of " + Wording.count(trace.entries().size(), "packet"), findings);
            return new Family.Simulated.SelfChecked(Verification.INVARIANTS, run.audit());
        };
    }

    private static Unmapped.Simulation synthetic(Task task, Component traffic, Network network) {
        Load load = Load.of(traffic, network);
        SteadyRun.Length length = SteadyRun.Length.of(traffic, network, load);
        return (seed, inputs, cancellation, findings) -> {
            Supplier<NetworkRun> fresh = () -> new NetworkRun(network.routers().build(), task, cancellation);
            NetworkRun run = fresh.get();
            String measured = new SteadyRun(run, load, length, seed).measure(findings);
            SaturationSearch search = new SaturationSearch(network, fresh, load, length, seed);
            if (traffic.settings().get(TrafficWords.FIND_SATURATION)) {
                double packetRate = search.packetRate();
                boolean countsPackets =
                        traffic.settings().find(TrafficWords.PACKET_RATE).isPresent();
                findings.put(TrafficWords.SATURATION_RATE, packetRate * (countsPackets ? 1 : load.meanFlits()));
            }
            String offered = Load.nameOf(load.pattern()) + ", " + TextReport.brief(load.packetRate() * load.meanFlits())
                    + " flits for each terminal and cycle";
            report(network, run, offered + "; " + measured, findings);
            return new Family.Simulated.SelfChecked(
                    Verification.INVARIANTS, run.audit().or(search::fault));
        };
    }

    private static void report(Network network, NetworkRun run, String traffic, Findings findings) {
        run.report(findings);
        findings.setDetails(new PlainDetails(
                List.of(new Details.Line("network", network.describe()), new Details.Line("traffic", traffic)),
                NetworkDrawing.of(network)
                        .withLoads(run.linkLoads(), "flits a cycle")
                        .sheet(traffic)));
    }
}
