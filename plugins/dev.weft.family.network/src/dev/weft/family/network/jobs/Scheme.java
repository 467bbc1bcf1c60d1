package dev.weft.family.network.jobs;

import dev.weft.family.network.Network;
import dev.weft.interconnect.Agenda;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A queue at each core, from which the core takes its jobs. A subclass moves jobs between the queues. */
abstract sealed class Scheme permits TreeBalancing, Stealing, CentralQueue {
    final RouterGraph graph;
    final QueueDesign design;
    final Agenda agenda;
    final Cores cores;
    final JobAudit audit;

    private final JobSet jobs;
    private final JobStack[] queues;
    /** By core: when its queue has served all accesses so far. */
    private final long[] freeAt;

    private final List<Fault> struck = new ArrayList<>();
    private int queued;
    private int restarts;
    private long transfers;
    private long lastTransfer;

    Scheme(Network network, QueueDesign design, JobSet jobs, Agenda agenda) {
        graph = network.graph();
        this.design = design;
        this.jobs = jobs;
        this.agenda = agenda;
        cores = new Cores(network, jobs, agenda);
        audit = new JobAudit(jobs, graph);
        queues = Stream.generate(JobStack::new).limit(graph.routers()).toArray(JobStack[]::new);
        freeAt = new long[graph.routers()];
    }

    /** Hands out the jobs that exist at the start. */
    final void begin() {
        for (int job = 0; job < jobs.count(); job++) {
            if (jobs.home(job) != RouterGraph.NONE) {
                admit(job, jobs.home(job));
            }
        }
        agenda.at(0, () -> IntStream.range(0, graph.routers()).forEach(this::serve));
    }

    /** Takes a job that exists at the start, or that has been rescued from a fault. */
    void admit(int job, int core) {
        push(job, core);
    }

    /** Takes a job that a core has made. */
    void spawn(int job, int core) {
        access(core);
        push(job, core);
    }

    /** Lets a core start on a job of its queue, if it is idle. */
    void serve(int core) {
        if (cores.isIdle(core) && length(core) > 0) {
            start(core, pop(core), access(core));
        }
    }

    final void start(int core, int job, long cycle) {
        cores.run(core, job, cycle, () -> {
            audit.ran(job);
            if (cores.hasQueue(core)) {
                jobs.forEachChild(job, child -> spawn(child, core));
                serve(core);
            } else {
                JobStack orphans = new JobStack();
                jobs.forEachChild(job, orphans::push);
                rescue(orphans.stream().toArray(), core);
            }
        });
    }

    /** Occupies a core's queue once it is free, and gives the cycle in which that ends. */
    final long access(int core) {
        freeAt[core] = Math.max(freeAt[core], agenda.now()) + design.accessCycles();
        return freeAt[core];
    }

    void push(int job, int core) {
        queues[core].push(job);
        queued++;
    }

    int pop(int core) {
        queued--;
        return queues[core].pop();
    }

    final int length(int core) {
        return queues[core].size();
    }

    /** In the queues of all cores. */
    final int queued() {
        return queued;
    }

    final void countTransfer() {
        transfers++;
        lastTransfer = agenda.now();
    }

    final void strike(Fault fault) {
        struck.add(fault);
        fail(fault);
    }

    void fail(Fault fault) {
        int job = cores.abort(fault.site());
        evacuate(fault.site());
        if (job != Cores.NO_JOB) {
            restarts++;
            rescue(new int[] {job}, fault.site());
        }
    }

    /** Takes a core out of service, and saves the jobs of its queue. */
    final void evacuate(int core) {
        cores.retire(core);
        int[] orphans = queues[core].stream().toArray();
        while (length(core) > 0) {
            pop(core);
        }
        rescue(orphans, core);
    }

    /** Admits jobs at the healthy core that is nearest to a failed one. */
    final void rescue(int[] orphans, int from) {
        if (orphans.length == 0) {
            return;
        }
        int connected = Site.nearest(graph, from, core -> cores.hasQueue(core) && !isCutOff(core));
        int heir = connected != RouterGraph.NONE ? connected : Site.nearest(graph, from, cores::hasQueue);
        if (heir == RouterGraph.NONE) {
            throw noCoreIsLeft();
        }
        Arrays.stream(orphans).forEach(job -> admit(job, heir));
        serve(heir);
    }

    final ModelException noCoreIsLeft() {
        Fault last = struck.get(struck.size() - 1);
        return new ModelException(
                last.location(),
                "after the fault of " + last.describe(graph) + ", no core is left for "
                        + Wording.count(jobs.count() - cores.finished(), "job"));
    }

    /** Whether a tile is whole, but has no way to the others. */
    boolean isCutOff(int tile) {
        return false;
    }

    /** The jobs that wait for halted cores. */
    IntStream held() {
        return IntStream.range(0, queues.length)
                .filter(core -> cores.state(core) == Cores.State.HALTED)
                .flatMap(core -> queues[core].stream());
    }

    /** The cores that were given jobs at the start. */
    List<Integer> homes() {
        return IntStream.range(0, jobs.count())
                .map(jobs::home)
                .filter(core -> core != RouterGraph.NONE)
                .distinct()
                .boxed()
                .toList();
    }

    final List<Fault> struck() {
        return List.copyOf(struck);
    }

    final int restarts() {
        return restarts;
    }

    final long transfers() {
        return transfers;
    }

    /** When the last job ended or, if some wait for halted cores, moved. */
    final long cycles() {
        return cores.finished() == jobs.count() ? cores.lastEnd() : Math.max(cores.lastEnd(), lastTransfer);
    }
}
