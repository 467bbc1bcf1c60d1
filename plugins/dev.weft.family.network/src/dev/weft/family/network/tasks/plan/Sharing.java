package dev.weft.family.network.tasks.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Applications that run in turn on one set of cores.
 *
 * @param hosts for each application and each of its virtual cores, the core that it runs on
 * @param merges in the order in which they were made
 */
public record Sharing(List<Schedule> applications, CoreGraph graph, List<List<Integer>> hosts, List<Merge> merges) {
    /** A virtual core that is loaded onto a core which another application has brought. */
    public record Merge(int application, int virtualCore, int core) {}

    /** What reloading a core costs. */
    public record Reloading(int cycles, boolean inParallel) {
        public long timeFor(int cores) {
            return (long) cycles * (inParallel ? Math.min(1, cores) : cores);
        }
    }

    public int coreOf(int application, int task) {
        return hosts.get(application).get(applications.get(application).coreOf(task));
    }

    /** By application, the cores that hold something else when its turn comes. A core's first load is free. */
    public int[] reloads() {
        Map<Integer, Optional<String>> loaded = new HashMap<>();
        int[] reloads = new int[applications.size()];
        for (int application = 0; application < reloads.length; application++) {
            List<Optional<String>> types = applications.get(application).types();
            for (int core = 0; core < types.size(); core++) {
                int host = hosts.get(application).get(core);
                if (loaded.containsKey(host)
                        && (types.get(core).isEmpty() || !types.get(core).equals(loaded.get(host)))) {
                    reloads[application]++;
                }
                loaded.put(host, types.get(core));
            }
        }
        return reloads;
    }

    /** The schedules' lengths, and the reloads between them. */
    public long time(Reloading reloading) {
        return applications.stream().mapToLong(Schedule::length).sum()
                + Arrays.stream(reloads()).mapToLong(reloading::timeFor).sum();
    }

    /** One application's bonds, between the cores that it runs on. */
    public CoreGraph graphOf(int application) {
        List<Integer> host = hosts.get(application);
        return new CoreGraph(
                graph.cores(),
                applications.get(application).coreGraph().bonds().stream()
                        .map(bond ->
                                CoreGraph.Bond.of(host.get(bond.low()), host.get(bond.high()), bond.up(), bond.down()))
                        .toList());
    }
}
