package dev.weft.family.network.tasks;

import dev.weft.engine.family.Family;
import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.Network;
import dev.weft.family.network.tasks.place.Placer;
import dev.weft.family.network.tasks.place.Problem;
import dev.weft.family.network.tasks.plan.Sharing;
import dev.weft.model.source.Diagnostics;
import java.util.Optional;

/** Task graphs on a network: each is scheduled onto cores, the cores are merged, and the result is placed. */
public final class TaskFacet implements Facet {
    @Override
    public void declare(Words words) {
        TaskWords.declare(words);
    }

    @Override
    public Optional<String> experiment() {
        return Optional.of("a graph of tasks or cores");
    }

    @Override
    public boolean isAskedFor(Task task) {
        return task.workload() instanceof Workload.Tasks
                || !Applications.parts(task).isEmpty();
    }

    @Override
    public Family.Job prepare(Task task, Diagnostics warnings) {
        Applications applications = Applications.of(task);
        Sharing sharing = applications.sharing();
        Settings settings = task.members().settings();
        int cores = sharing.graph().cores();
        settings.find(TaskWords.MAX_AREA)
                .ifPresent(limit -> applications.requireRoom(
                        limit,
                        "`max_area` is ",
                        settings.locate(TaskWords.MAX_AREA).orElseThrow()));
        applications.requireRoom(Network.MAX_ROUTERS, "a network's tiles are at most ", task.location());
        int side = (int) Math.ceil(Math.sqrt(cores));
        Network network = task.architecture().layout().isPresent()
                ? Network.of(task.architecture())
                : Network.sized(task.architecture(), side, side);
        Ways ways = new Ways(network);
        applications.requireRoom(ways.sites(), "the network has room for ", task.location());
        network.warnOfDeadlock(warnings);
        Roster roster = new Roster(sharing, ways);
        roster.pin(task.pins(), warnings);
        return (mapper, options, searchWarnings) -> {
            char[][] hops = ways.hops(options.cancellation());
            Placer.Result placed =
                    Placer.place(mapper, new Problem(sharing.graph(), hops, roster.pinnedSites()), options);
            if (placed.isCut()) {
                searchWarnings.warning(
                        task.location(), "the search was cut short, so another run may place the cores otherwise");
            }
            return new MappedTasks(task, new Floorplan(network, ways, hops, sharing, roster, placed.sites()), placed);
        };
    }
}
