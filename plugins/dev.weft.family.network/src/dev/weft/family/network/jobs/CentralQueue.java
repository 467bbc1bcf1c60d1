package dev.weft.family.network.jobs;

import dev.weft.family.network.Network;
import dev.weft.interconnect.Agenda;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One queue in hardware, which takes or hands out one job at a time, and keeps the requests that it cannot yet answer.
 * The queue at a core holds only what the core has fetched ahead.
 */
final class CentralQueue extends Scheme {
    private final Courier courier;
    private final JobStack pool = new JobStack();
    private final Deque<Integer> requests = new ArrayDeque<>();
    /** By core: its requests that have had no answer. */
    private final int[] awaited;

    private boolean isServing;
    private int arrivals;

    CentralQueue(Network network, QueueDesign design, JobSet jobs, Agenda agenda, Courier courier) {
        super(network, design, jobs, agenda);
        this.courier = courier;
        awaited = new int[graph.routers()];
    }

    @Override
    void admit(int job, int core) {
        pool.push(job);
        work();
    }

    @Override
    void spawn(int job, int core) {
        agenda.at(
                access(core),
                () -> courier.sendJob(core, design.root(), () -> {
                    countTransfer();
                    arrivals++;
                    admit(job, core);
                }));
    }

    @Override
    void serve(int core) {
        super.serve(core);
        int wanted = cores.isIdle(core) ? 1 : design.prefetch();
        while (cores.state(core) == Cores.State.WORKING && length(core) + awaited[core] < wanted) {
            awaited[core]++;
            courier.sendNote(core, design.root(), () -> {
                requests.add(core);
                work();
            });
        }
    }

    /** Jobs that have arrived are stored before any is handed out. */
    private void work() {
        if (isServing) {
            return;
        }
        if (arrivals > 0) {
            arrivals--;
            occupy(() -> {});
        } else if (pool.size() > 0 && !requests.isEmpty()) {
            int core = requests.remove();
            int job = pool.pop();
            occupy(() -> courier.sendJob(design.root(), core, () -> receive(job, core)));
        }
    }

    private void occupy(Runnable atEnd) {
        isServing = true;
        agenda.at(agenda.now() + design.serviceCycles(), () -> {
            isServing = false;
            atEnd.run();
            work();
        });
    }

    private void receive(int job, int core) {
        awaited[core]--;
        countTransfer();
        if (cores.hasQueue(core)) {
            push(job, core);
            serve(core);
        } else {
            rescue(new int[] {job}, core);
        }
    }

    @Override
    List<Integer> homes() {
        return List.of(design.root());
    }

    @Override
    IntStream held() {
        boolean isAnyWorking =
                IntStream.range(0, awaited.length).anyMatch(core -> cores.state(core) == Cores.State.WORKING);
        return isAnyWorking ? IntStream.empty() : pool.stream();
    }
}
