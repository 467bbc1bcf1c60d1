package dev.weft.family.network.jobs;

import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks a run from what it is told of jobs and transfers. It knows nothing of the schemes. */
final class JobAudit {
    private final JobSet jobs;
    private final RouterGraph graph;
    private final int[] runs;
    private final BitSet made = new BitSet();
    private final long[] lastTransfer;
    private String fault;

    JobAudit(JobSet jobs, RouterGraph graph) {
        this.jobs = jobs;
        this.graph = graph;
        runs = new int[jobs.count()];
        IntStream.range(0, jobs.count())
                .filter(job -> jobs.home(job) != RouterGraph.NONE)
                .forEach(made::set);
        lastTransfer = new long[graph.routers()];
        Arrays.fill(lastTransfer, -1);
    }

    void ran(int job) {
        if (!made.get(job)) {
            found("job " + job + " ran before it was spawned");
        }
        runs[job]++;
        jobs.forEachChild(job, made::set);
    }

    /** A node has been one end of a transfer in a cycle of the overlay. */
    void joined(int node, long overlayCycle) {
        if (lastTransfer[node] == overlayCycle) {
            found("node " + graph.describe(node) + " joined two transfers in cycle " + overlayCycle
                    + " of the overlay");
        }
        lastTransfer[node] = overlayCycle;
    }

    private void found(String what) {
        fault = fault == null ? what : fault;
    }

    /**
     * The first fault of the run.
     *
     * @param held the jobs that wait, with good reason, at its end
     */
    Optional<String> verdict(IntStream held) {
        int[] waits = new int[runs.length];
        held.forEach(job -> waits[job]++);
        return Optional.ofNullable(fault).or(() -> IntStream.range(0, runs.length)
                .filter(job -> runs[job] + waits[job] != (made.get(job) ? 1 : 0))
                .mapToObj(job -> "job " + job + " ran " + Wording.count(runs[job], "time") + ", and waits in "
                        + Wording.count(waits[job], "queue"))
                .findFirst());
    }
}
