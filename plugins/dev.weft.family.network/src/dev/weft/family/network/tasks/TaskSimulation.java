package dev.weft.family.network.tasks;

import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.family.network.tasks.simulate.ApplicationRun;
import dev.weft.family.network.tasks.simulate.FlitScale;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Runs a floorplan's applications in turn, and compares what crossed the links with what the placement promised. */
final class TaskSimulation {
    private final Floorplan plan;
    private final Settings settings;
    private final NetworkRun run;
    private final FlitScale scale;
    private final List<ApplicationRun.Outcome> outcomes = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    TaskSimulation(Task task, Floorplan plan, Cancellation cancellation, Findings findings) {
        this.plan = plan;
        settings = task.members().settings();
        List<BigDecimal> weights = plan.sharing().applications().stream()
                .flatMap(schedule -> schedule.graph().flows().stream().filter(flow -> isSent(schedule, flow)))
                .map(TaskGraph.Flow::weight)
                .toList();
        scale = settings.find(TaskWords.FLIT_WEIGHT)
                .map(weight -> new FlitScale(BigDecimal.valueOf(weight)))
                .orElseGet(() -> FlitScale.suiting(weights));
        BigDecimal longest = weights.stream().map(scale::flitsOf).reduce(BigDecimal.ZERO, BigDecimal::max);
        if (longest.compareTo(BigDecimal.valueOf(settings.get(NetworkVocabulary.MAX_CYCLES))) > 0) {
            throw new ModelException(
                    settings.locate(TaskWords.FLIT_WEIGHT).orElse(task.location()),
                    "a message of " + Floorplan.plain(longest)
                            + " flits cannot be sent within `max_cycles`; raise that, or `flit_weight`");
        }
        boolean rounds = weights.stream().anyMatch(scale::rounds);
        if (rounds || scale.flitWeight().compareTo(BigDecimal.ONE) != 0) {
            findings.note("a flit carries a weight of " + Floorplan.plain(scale.flitWeight())
                    + (rounds ? ", and messages are rounded to whole flits" : ""));
        }
        run = new NetworkRun(plan.network().routers().build(), task, cancellation);
    }

    private static boolean isSent(Schedule schedule, TaskGraph.Flow flow) {
        return schedule.coreOf(flow.from()) != schedule.coreOf(flow.to());
    }

    /** Returns the first fault. */
    Optional<String> toEnd(Findings findings) {
        int[] reloads = plan.sharing().reloads();
        for (int application = 0; application < reloads.length; application++) {
            long pause = Applications.reloading(settings).timeFor(reloads[application]);
            if (pause > 0) {
                run.interconnect().skipTo(run.interconnect().now() + pause);
            }
            simulate(application);
        }
        run.report(findings);
        return run.audit().or(() -> faults.stream().findFirst());
    }

    private void simulate(int application) {
        Schedule schedule = plan.schedule(application);
        List<TaskGraph.Flow> flows = schedule.graph().flows();
        int[] routers = plan.sharing().hosts().get(application).stream()
                .mapToInt(plan::routerOf)
                .toArray();
        long[] flits = flows.stream()
                .mapToLong(flow ->
                        isSent(schedule, flow) ? scale.flitsOf(flow.weight()).longValueExact() : 0)
                .toArray();
        int[] terminals = Arrays.stream(routers)
                .map(plan.network().graph()::firstTerminal)
                .toArray();
        ApplicationRun.Outcome outcome =
                new ApplicationRun(run, schedule, terminals, flits, settings.get(TaskWords.PACKET_FLITS)).toEnd();
        outcomes.add(outcome);
        outcome.fault().ifPresent(faults::add);
        IntUnaryOperator siteOf = task -> plan.sites()[plan.sharing().coreOf(application, task)];
        long promised = IntStream.range(0, flits.length)
                .mapToLong(edge -> flits[edge]
                        * plan.hops()[siteOf.applyAsInt(flows.get(edge).from())][
                                siteOf.applyAsInt(flows.get(edge).to())])
                .sum();
        if (outcome.flitHops() != promised) {
            faults.add("the flits of " + Wording.quote(schedule.graph().name()) + " crossed " + outcome.flitHops()
                    + " links, but its placement gives " + promised);
        }
    }

    /** By application. */
    List<ApplicationRun.Outcome> outcomes() {
        return outcomes;
    }
}
