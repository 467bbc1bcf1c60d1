package dev.weft.family.dataflow.offload;

import com.google.gson.JsonObject;
import dev.weft.engine.family.Family;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.TextReport;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.offload.control.LoopHistory;
import dev.weft.family.dataflow.offload.control.ProgramRun;
import dev.weft.family.dataflow.offload.graph.Refusal;
import dev.weft.family.dataflow.offload.run.Counters;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.family.dataflow.view.Profile;
import dev.weft.family.dataflow.view.StateSheet;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.report.PlainDetails;
import dev.weft.riscv.machine.Hart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;

/** A program whose loops have their first placements. The controller decides only in the run which ones it uses. */
final class OffloadedProgram implements Family.Mapped {
    private final Workplan plan;
    private final Platform platform;
    private final List<LoopHistory> preview;

    OffloadedProgram(Workplan plan) {
        this.plan = plan;
        platform = plan.platform();
        preview = plan.preview();
    }

    @Override
    public List<String> violations() {
        return preview.stream()
                .flatMap(loop -> loop.candidate().stream())
                .flatMap(candidate -> candidate.estimated().violations(candidate.pins()).stream())
                .toList();
    }

    @Override
    public void describe(Findings findings) {
        findings.put(DataflowVocabulary.PES, platform.sites().pes());
        describe(preview, Optional.empty(), "", findings);
    }

    @Override
    public Family.Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
        // The interpreter goes first: it finds the program's faults, which the array would take for speculation.
        Hart alone = plan.executable().start(inputs);
        alone.finish(plan.executable().limit(), cancellation);
        Hart hart = plan.executable().start(inputs);
        ProgramRun run = new ProgramRun(plan.setup(), hart, Watcher.NONE, cancellation);
        Profile profile = run.finish();
        List<LoopHistory> loops = run.loops().stream()
                .sorted(Comparator.comparingLong(loop -> -loop.count(Counters.Event.INSTRUCTIONS)))
                .toList();
        new Profile(profile.cycles(), profile.rows().subList(0, platform.sites().pes()))
                .report(platform.architecture(), findings);
        long baseline = (long) Math.ceil(alone.retired() * platform.hostCpi());
        findings.put(OffloadMetrics.BASELINE, baseline);
        findings.put(OffloadMetrics.SPEEDUP, (double) baseline / profile.cycles());
        findings.put(OffloadMetrics.HOST_CYCLES, run.hostCycles());
        findings.note("the speed-up is relative to a host with a `cpi` of " + TextReport.brief(platform.hostCpi()));
        reportTotals(loops, findings);
        Energy.of(platform).ifPresent(energy -> findings.put(energy.ofRun(loops, run.hostCycles())));
        loops.stream()
                .filter(loop -> loop.counters().isPresent())
                .findFirst()
                .ifPresent(hottest -> reportHottest(hottest, findings));
        describe(
                loops,
                Optional.of(new StateSheet.Run(profile, (watcher, stop) -> new ProgramRun(
                                plan.setup(), plan.executable().start(inputs), watcher, stop)
                        .finish())),
                run.firstHandover() == TokenMachine.NEVER
                        ? "The array never runs."
                        : "The array first runs in cycle " + run.firstHandover() + ".",
                findings);
        return plan.executable().conclude(hart, hart.difference(alone), findings);
    }

    private static void reportTotals(List<LoopHistory> loops, Findings findings) {
        BiConsumer<Metric, ToLongFunction<LoopHistory>> sum = (metric, share) ->
                findings.put(metric, loops.stream().mapToLong(share).sum());
        sum.accept(OffloadMetrics.CONFIG_CYCLES, LoopHistory::configCycles);
        sum.accept(OffloadMetrics.OFFLOADED, loop -> loop.counters().isPresent() ? 1 : 0);
        for (Refusal.Condition condition : Refusal.Condition.values()) {
            sum.accept(OffloadMetrics.refusedFor(condition), loop -> loop.refusal().stream()
                    .filter(refusal -> refusal.condition() == condition)
                    .count());
        }
        sum.accept(OffloadMetrics.HANDOVERS, LoopHistory::handovers);
        sum.accept(OffloadMetrics.REUSES, LoopHistory::cacheHits);
        sum.accept(OffloadMetrics.REPLACEMENTS, loop -> loop.rounds().stream()
                .filter(LoopHistory.Round::isAdopted)
                .count());
        OffloadMetrics.COUNTED.forEach((event, metric) -> sum.accept(metric, loop -> loop.count(event)));
    }

    private void reportHottest(LoopHistory loop, Findings findings) {
        Payoff time = Payoff.inCycles(loop, platform);
        findings.put(OffloadMetrics.PER_ITERATION, time.onArray());
        findings.put(
                OffloadMetrics.IPC,
                (double) loop.count(Counters.Event.INSTRUCTIONS) / loop.count(Counters.Event.CYCLES));
        time.breakEven().ifPresent(count -> findings.put(OffloadMetrics.BREAK_EVEN_TIME, count));
        Energy.of(platform).map(energy -> energy.payoffOf(loop)).ifPresent(energy -> {
            findings.put(OffloadMetrics.CONFIG_ENERGY, energy.once());
            findings.put(OffloadMetrics.ITERATION_ENERGY, energy.onArray());
            findings.put(OffloadMetrics.HOST_ENERGY, energy.onHost());
            energy.breakEven().ifPresent(count -> findings.put(OffloadMetrics.BREAK_EVEN, count));
        });
    }

    /** @param loops the most telling first */
    private void describe(List<LoopHistory> loops, Optional<StateSheet.Run> run, String start, Findings findings) {
        List<LoopHistory> placed =
                loops.stream().filter(loop -> loop.layout().isPresent()).toList();
        placed.stream().flatMap(loop -> loop.layout().stream()).findFirst().ifPresent(layout -> {
            findings.put(OffloadMetrics.PES_USED, layout.graph().count(category -> !category.isMemory()));
            findings.put(OffloadMetrics.COPIES, layout.copies().size());
            findings.put(OffloadMetrics.PREDICTED, layout.placement().latency());
        });
        LoopReport report = new LoopReport(plan, loops, run.isPresent());
        List<Details.Line> summary = new ArrayList<>(report.summary());
        JsonObject fields = report.fields();
        run.ifPresent(done -> {
            summary.add(done.profile().lines().get(0));
            done.profile().addTo(fields);
        });
        findings.setDetails(new PlainDetails(
                summary,
                report.listing(),
                fields,
                new LoopSheets(plan, report).all(placed, run, start),
                Optional.of(new InstructionPlacements(plan, placed))));
    }
}
