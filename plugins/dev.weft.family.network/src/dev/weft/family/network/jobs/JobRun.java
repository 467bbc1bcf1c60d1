package dev.weft.family.network.jobs;

import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Verification;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.Unmapped;
import dev.weft.interconnect.Agenda;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** A design with jobs, checked and ready to be simulated. */
record JobRun(
        Task task,
        Network network,
        QueueDesign design,
        Optional<QueueDesign> baseline,
        List<JobGroup> groups,
        List<FaultGroup> faults)
        implements Unmapped.Simulation {
    private static final int EVENTS_BETWEEN_CANCELLATIONS = 1024;

    @Override
    public Family.Simulated run(long seed, Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
        // Neighbouring seeds give Random nearly the same first number, so it only seeds others.
        Random seeds = new Random(seed);
        JobSet jobs = new JobSet(groups, new Random(seeds.nextLong()));
        Random chance = new Random(seeds.nextLong());
        List<Fault> drawn =
                faults.stream().flatMap(group -> group.draw(chance).stream()).toList();
        JobReport report = runUnder(design, jobs, drawn, cancellation);
        report.addTo(findings);
        Optional<JobReport> other = baseline.map(queues -> runUnder(queues, jobs, drawn, cancellation));
        other.ifPresent(run -> report.addGain(run, findings));
        return new Family.Simulated.SelfChecked(
                Verification.INVARIANTS, report.fault().or(() -> other.flatMap(JobReport::fault)));
    }

    private JobReport runUnder(QueueDesign queues, JobSet jobs, List<Fault> drawn, Cancellation cancellation) {
        Agenda agenda = new Agenda();
        Optional<NetworkRun> packets = queues.scheme().hasOverlay()
                ? Optional.empty()
                : Optional.of(new NetworkRun(network.routers().build(), task, cancellation));
        Optional<Courier> courier = packets.map(run -> new Courier(run, network, queues, agenda));
        Scheme scheme =
                switch (queues.scheme()) {
                    case TREE, LOCAL_TREE -> new TreeBalancing(network, queues, jobs, agenda);
                    case STEALING -> new Stealing(network, queues, jobs, agenda, courier.orElseThrow());
                    case CENTRAL -> new CentralQueue(network, queues, jobs, agenda, courier.orElseThrow());
                };
        drawn.forEach(fault -> agenda.at(fault.cycle(), () -> scheme.strike(fault)));
        scheme.begin();
        simulate(scheme, jobs, cancellation);
        packets.ifPresent(NetworkRun::requireNoDeadlock);
        return new JobReport(network, scheme, packets);
    }

    private void simulate(Scheme scheme, JobSet jobs, Cancellation cancellation) {
        long limit = task.members().settings().get(NetworkVocabulary.MAX_CYCLES);
        Agenda agenda = scheme.agenda;
        for (long events = 0; scheme.cores.finished() < jobs.count() && !agenda.isEmpty(); events++) {
            if (agenda.nextCycle() > limit) {
                throw new ModelException(
                        task.location(),
                        "after " + limit + " cycles, " + scheme.cores.finished() + " of " + jobs.count()
                                + " jobs have run; raise `max_cycles`");
            }
            if (events % EVENTS_BETWEEN_CANCELLATIONS == 0) {
                cancellation.check();
            }
            agenda.runNext();
        }
        if (scheme.cores.finished() < jobs.count()
                && IntStream.range(0, network.graph().routers()).noneMatch(scheme.cores::hasQueue)) {
            throw scheme.noCoreIsLeft();
        }
    }
}
