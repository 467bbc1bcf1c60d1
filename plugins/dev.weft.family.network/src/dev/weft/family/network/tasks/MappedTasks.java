package dev.weft.family.network.tasks;

import dev.weft.engine.family.Family;
import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Verification;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.tasks.check.TaskChecker;
import dev.weft.family.network.tasks.place.Placer;
import dev.weft.family.network.tasks.plan.CoreGraph;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.family.network.tasks.plan.Sharing;
import dev.weft.family.network.tasks.simulate.ApplicationRun;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.report.PlainDetails;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Applications with their placement. */
final class MappedTasks implements Family.Mapped {
    private static final MathContext RELIABLE_DIGITS = new MathContext(13);

    private final Task task;
    private final Floorplan plan;
    private final Placer.Result placed;
    private final Settings settings;
    private List<LinkLoads> loads;
    private List<Integer> hotspots;

    MappedTasks(Task task, Floorplan plan, Placer.Result placed) {
        this.task = task;
        this.plan = plan;
        this.placed = placed;
        settings = task.members().settings();
    }

    @Override
    public List<String> violations() {
        TaskChecker checker = new TaskChecker(plan.network().graph());
        Map<String, List<Integer>> pins = new HashMap<>();
        task.pins().forEach(pin -> pins.put(pin.operation(), pin.site()));
        for (int application = 0; application < plan.applications(); application++) {
            checker.check(
                    plan.schedule(application).graph(),
                    plan.roster().of(application).stream()
                            .map(entry -> new TaskChecker.Seat(
                                    entry.core(),
                                    plan.routerOf(entry.core()),
                                    entry.slot().start(),
                                    entry.slot().end(),
                                    pins.getOrDefault(entry.name(), List.of())))
                            .toList(),
                    plan.schedule(application).waits());
        }
        return checker.faults();
    }

    @Override
    public void describe(Findings findings) {
        Sharing sharing = plan.sharing();
        CoreGraph graph = sharing.graph();
        hotspots = graph.hotspots(settings.get(TaskWords.HOTSPOT_MARGIN));
        loads = IntStream.range(0, plan.applications())
                .mapToObj(application -> LinkLoads.of(
                        sharing.graphOf(application),
                        plan::routerOf,
                        plan.ways(),
                        settings.get(TaskWords.BALANCED_ROUTES)))
                .toList();
        describeCosts(findings);
        put(findings, TaskWords.BANDWIDTH, graph.bandwidth());
        put(
                findings,
                TaskWords.PEAK_LOAD,
                new BigDecimal(
                        loads.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.loads()))
                                .max()
                                .orElse(0),
                        RELIABLE_DIGITS));
        findings.put(TaskWords.CORE_EDGES, graph.bonds().size());
        findings.put(TaskWords.AREA, graph.cores());
        findings.put(TaskWords.HOTSPOTS, hotspots.size());
        findings.put(NetworkVocabulary.CORES, graph.cores());
        findings.put(NetworkVocabulary.ROUTERS, plan.network().graph().routers());
        if (plan.isScheduled()) {
            findings.put(TaskWords.TIME, sharing.time(Applications.reloading(settings)));
            findings.put(TaskWords.MERGES, sharing.merges().size());
            findings.put(TaskWords.RELOADS, Arrays.stream(sharing.reloads()).sum());
            findings.put(
                    TaskWords.CORE_SAVING,
                    1
                            - graph.cores()
                                    / sharing.applications().stream()
                                            .mapToDouble(Schedule::cores)
                                            .sum());
            put(
                    findings,
                    TaskWords.TOTAL_COST,
                    IntStream.range(0, plan.applications())
                            .mapToObj(plan::costOf)
                            .reduce(BigDecimal.ZERO, BigDecimal::add));
        }
        findings.setDetails(details(List.of()));
    }

    private void describeCosts(Findings findings) {
        CoreGraph graph = plan.sharing().graph();
        BigDecimal cost = plan.cost();
        put(findings, TaskWords.COST, cost);
        put(findings, TaskWords.INITIAL_COST, plan.cost(graph, placed.constructed()));
        Optional<BigDecimal> least = placed.optimum().map(sites -> plan.cost(graph, sites));
        findings.put(
                TaskWords.OPTIMAL,
                least.filter(proved -> proved.compareTo(cost) >= 0).isPresent());
        least.ifPresent(proved -> findings.put(
                TaskWords.GAP,
                proved.compareTo(cost) >= 0
                        ? 0
                        : cost.subtract(proved)
                                .divide(proved, MathContext.DECIMAL64)
                                .doubleValue()));
    }

    /** A whole number stays one, for JSON and for {@code ==}. */
    private static void put(Findings findings, Metric metric, BigDecimal value) {
        if (value.compareTo(BigDecimal.valueOf(value.longValue())) == 0) {
            findings.put(metric, value.longValue());
        } else {
            findings.put(metric, value.doubleValue());
        }
    }

    private PlainDetails details(List<ApplicationRun.Outcome> outcomes) {
        TaskLines lines = new TaskLines(plan, hotspots, outcomes);
        return new PlainDetails(
                lines.summary(),
                lines.listing(),
                new TaskJson(plan, loads, hotspots, outcomes).fields(),
                new TaskSheets(plan, loads, hotspots).all(),
                Optional.of(new TilePlacements(plan)));
    }

    @Override
    public Family.Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
        TaskSimulation simulation = new TaskSimulation(task, plan, cancellation, findings);
        Optional<String> fault = simulation.toEnd(findings);
        findings.setDetails(details(simulation.outcomes()));
        return new Family.Simulated.SelfChecked(Verification.INVARIANTS, fault);
    }
}
