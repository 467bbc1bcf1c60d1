package dev.weft.family.network.jobs;

import dev.weft.family.network.Network;
import dev.weft.interconnect.Agenda;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The cores of one run, by router: what each is doing, and what it has done. */
final class Cores {
    static final int NO_JOB = -1;

    private final Agenda agenda;
    private final JobSet jobs;
    private final State[] states;
    private final int[] running;
    private final int[] finished;
    private final long[] busyCycles;
    private int allFinished;
    private long lastEnd;

    /** Only the first two have a queue. */
    enum State {
        WORKING,
        HALTED,
        FAILED,
        ABSENT
    }

    Cores(Network network, JobSet jobs, Agenda agenda) {
        this.agenda = agenda;
        this.jobs = jobs;
        states = IntStream.range(0, network.graph().routers())
                .mapToObj(tile -> stateAt(network, tile))
                .toArray(State[]::new);
        running = new int[states.length];
        Arrays.fill(running, NO_JOB);
        finished = new int[states.length];
        busyCycles = new long[states.length];
    }

    private static State stateAt(Network network, int tile) {
        if (network.graph().terminalsAt(tile) == 0) {
            return State.ABSENT;
        }
        return network.tileAt(tile).orElseThrow().settings().get(JobsFacet.HALTED) ? State.HALTED : State.WORKING;
    }

    State state(int core) {
        return states[core];
    }

    boolean hasQueue(int core) {
        return states[core] == State.WORKING || states[core] == State.HALTED;
    }

    boolean isIdle(int core) {
        return states[core] == State.WORKING && running[core] == NO_JOB;
    }

    /** Gives an idle core a job, which begins in a given cycle. */
    void run(int core, int job, long begin, Runnable atEnd) {
        running[core] = job;
        agenda.at(begin + jobs.size(job), () -> {
            if (running[core] == job) {
                running[core] = NO_JOB;
                finished[core]++;
                busyCycles[core] += jobs.size(job);
                allFinished++;
                lastEnd = agenda.now();
                atEnd.run();
            }
        });
    }

    /** The core takes no more jobs. */
    void retire(int core) {
        if (hasQueue(core)) {
            states[core] = State.FAILED;
        }
    }

    /** Takes away the job that a core is running, or gives {@link #NO_JOB}. */
    int abort(int core) {
        int job = running[core];
        running[core] = NO_JOB;
        return job;
    }

    int finished(int core) {
        return finished[core];
    }

    int finished() {
        return allFinished;
    }

    /** In the jobs that it has finished. */
    long busyCycles(int core) {
        return busyCycles[core];
    }

    long lastEnd() {
        return lastEnd;
    }
}
