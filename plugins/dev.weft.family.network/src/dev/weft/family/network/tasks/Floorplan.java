package dev.weft.family.network.tasks;

import dev.weft.engine.placement.Position;
import dev.weft.family.network.Network;
import dev.weft.family.network.tasks.plan.CoreGraph;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.family.network.tasks.plan.Sharing;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The applications' cores on a network.
 *
 * @param hops from a site to a site
 * @param sites by core
 */
record Floorplan(Network network, Ways ways, char[][] hops, Sharing sharing, Roster roster, int[] sites) {
    int routerOf(int core) {
        return ways.routerOf(sites[core]);
    }

    Position positionOf(int core) {
        return ways.positionOf(sites[core]);
    }

    BigDecimal cost() {
        return cost(sharing.graph(), sites);
    }

    BigDecimal costOf(int application) {
        return cost(sharing.graphOf(application), sites);
    }

    BigDecimal cost(CoreGraph graph, int[] siteOfCore) {
        return graph.cost((from, to) -> hops[siteOfCore[from]][siteOfCore[to]]);
    }

    int applications() {
        return sharing.applications().size();
    }

    Schedule schedule(int application) {
        return sharing.applications().get(application);
    }

    /** Whether there is more to tell than where the cores of one core graph lie. */
    boolean isScheduled() {
        return applications() > 1 || schedule(0).waits();
    }

    /** By core: its task where each has just one, and otherwise its number. */
    List<String> coreNames() {
        return roster.all().size() == sites.length
                ? roster.all().stream()
                        .sorted(Comparator.comparingInt(Roster.Entry::core))
                        .map(Roster.Entry::name)
                        .toList()
                : IntStream.range(0, sites.length).mapToObj(core -> "c" + core).toList();
    }

    static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
