package dev.weft.family.dataflow.offload.run;

import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Node;
import dev.weft.family.dataflow.token.TokenMachine;
import java.util.List;
import java.util.Map;

/** One copy of a loop's graph on the array, with the iterations that it has in flight. */
final class Copy {
    private final Station[] stations;
    private final Iteration[] ring;
    private long launched;
    private long retired;
    private long lastLaunch = -1;
    /** By node, the accesses that have been started for its next iteration. */
    private Map<Integer, Fetch> prefetched = Map.of();

    Copy(ArrayRun run, LoopGraph graph, List<Integer> sites, int window) {
        stations = new Station[graph.size()];
        ring = new Iteration[window];
        for (Node node : graph.nodes()) {
            int site = sites.get(node.index());
            stations[node.index()] = new Station(run, this, node, site);
            stations[node.index()].install(stations, run.machine().pes().get(site));
        }
    }

    long launched() {
        return launched;
    }

    /** One that is in flight, by its place among those of this copy. */
    Iteration iteration(long turn) {
        return ring[(int) (turn % ring.length)];
    }

    boolean canLaunch(long cycle) {
        return launched - retired < ring.length && cycle > lastLaunch;
    }

    /** @param ahead the accesses for the iteration after this one */
    Iteration launch(long number, int[] registers, Map<Integer, Fetch> ahead, long cycle) {
        Iteration iteration = new Iteration(number, registers, stations);
        prefetched.forEach((node, fetch) -> iteration.slots[node].fetch = fetch);
        prefetched = ahead;
        ring[(int) (launched++ % ring.length)] = iteration;
        lastLaunch = cycle;
        for (Station station : stations) {
            station.begin();
        }
        return iteration;
    }

    void retire() {
        retired++;
    }

    void remove(TokenMachine machine) {
        for (Station station : stations) {
            machine.reset(station.pe());
        }
    }
}
