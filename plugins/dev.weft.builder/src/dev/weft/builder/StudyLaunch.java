package dev.weft.builder;

import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.result.DesignOutcome;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.StudyPlan;
import dev.weft.explore.store.ResultStore;
import dev.weft.explore.study.Exploration;
import dev.weft.explore.study.Explorer;
import dev.weft.explore.study.Progress;
import dev.weft.explore.study.Standings;
import dev.weft.explore.study.StudyListener;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;

/** One run of a study in the workbench, which any thread may watch. It uses the command line's store. */
public final class StudyLaunch {
    private record UnderWay(StudyPlan plan, Standings standings, Progress progress) {}

    private final IFile file;
    private final String variation;
    private final Request request;
    private final IProgressMonitor monitor;
    private final FlowRun run;
    private volatile Optional<UnderWay> underWay = Optional.empty();
    private volatile Optional<Outcome> outcome = Optional.empty();
    private volatile Optional<String> advice = Optional.empty();
    private volatile boolean running = true;

    /** The request names the file and the study. The variation is as for a {@link FlowRun}. */
    public StudyLaunch(IFile file, String variation, Request request, IProgressMonitor monitor) {
        this.file = file;
        this.variation = variation;
        this.request = request;
        this.monitor = monitor;
        run = new FlowRun(List.of(file), variation, observed -> explorer().run(observed), Map.of());
    }

    /**
     * Runs the study. Call it once. The first argument runs as soon as {@link Studies} has the launch.
     *
     * @throws OperationCanceledException as soon as it is stopped
     * @throws UsageException if the request names something that does not exist
     */
    public Outcome run(Runnable whenListed) throws CoreException {
        Studies.started(this);
        whenListed.run();
        try {
            outcome = Optional.of(run.launch(request, monitor, design -> {}));
            return outcome.get();
        } catch (UsageException e) {
            Diagnostic fault = Diagnostic.error(
                    Location.startOf(file.getLocation().toOSString()),
                    e.getMessage().replaceFirst("^--study: ", ""));
            outcome = Optional.of(new Outcome(List.of(fault), List.of(), Set.of(), List.of()));
            throw e;
        } finally {
            running = false;
            Studies.changed(this);
        }
    }

    private Explorer explorer() {
        StudyListener listener = new StudyListener() {
            @Override
            public void started(StudyPlan plan, Progress progress) {
                advance(new UnderWay(plan, new Standings(plan), progress));
            }

            @Override
            public void advised(StudyPlan plan, String words) {
                advice = Optional.of(words);
            }

            @Override
            public void finished(StudyPlan plan, StudyPoint point, Progress progress) {
                Standings standings = underWay.orElseThrow().standings();
                standings.add(point);
                advance(new UnderWay(plan, standings, progress));
            }
        };
        return new Explorer(
                BuilderPlugin.get().flow(),
                Exploration.local().withStore(ResultStore.usualRoot(), false).withListener(listener));
    }

    private void advance(UnderWay now) {
        underWay = Optional.of(now);
        if (running) {
            monitor.subTask(now.progress().inWords());
        }
        Studies.progressed(this);
    }

    /** What has finished stays, here and in the store. */
    public void stop() {
        if (running) {
            monitor.setCanceled(true);
        }
    }

    public IFile file() {
        return file;
    }

    public String study() {
        return request.study().orElseThrow();
    }

    public String variation() {
        return variation;
    }

    boolean isOf(IFile source, String name) {
        return file.equals(source) && study().equals(name);
    }

    public boolean isRunning() {
        return running;
    }

    /** Whether no file that it has read has changed on disk. */
    public boolean isCurrent() {
        return BuildRecord.areCurrent(run.stamps());
    }

    public boolean hasRead(IFile other) {
        return other.getLocation() != null
                && run.stamps().containsKey(other.getLocation().toOSString());
    }

    public Optional<Progress> progress() {
        return underWay.map(UnderWay::progress);
    }

    /** How it could run faster. */
    public Optional<String> advice() {
        return advice;
    }

    /** Empty while it runs, and after it was stopped. */
    public Optional<Outcome> outcome() {
        return outcome;
    }

    /** Empty unless it has run to its end. */
    public Optional<StudyResult> result() {
        return outcome.flatMap(ended -> ended.studies().stream().findFirst());
    }

    public Optional<Diagnostic> firstError() {
        return outcome.flatMap(ended ->
                ended.diagnostics().stream().filter(Diagnostic::isError).findFirst());
    }

    /** The result, or else the points so far. Finding their front can take too long for the UI thread. */
    public Optional<StudyResult> standings() {
        return result().or(() -> underWay.map(now -> now.standings().soFar()));
    }

    /** How it stands, in a few words. */
    public String summary() {
        if (running) {
            return "running";
        }
        String stopped = "stopped"
                + progress()
                        .map(last -> " after " + Wording.count(last.done(), "design"))
                        .orElse("");
        return result().map(ended -> Wording.count(ended.points().size(), "design")
                        + (ended.objectives().isEmpty()
                                ? ""
                                : ", " + ended.front().size() + " on the front"))
                .orElse(outcome.isEmpty() ? stopped : "cannot be run");
    }

    /** Whether its points are designs that can be run, and not the rows of a table. */
    public boolean hasDesigns() {
        return underWay.filter(now -> now.plan().table().isEmpty()).isPresent();
    }

    /** Names a point's design apart from the one that is written. */
    public String variationOf(StudyPoint point) {
        List<String> parts = new ArrayList<>(List.of(point.label(), variation));
        parts.add(point.runs().size() > 1 ? "seed " + point.runs().get(0).seed() : "");
        parts.removeIf(String::isEmpty);
        return (String.join(", ", parts) + " (" + study() + ")").strip();
    }

    /**
     * Runs a point again with its first seed, and adds it to the file's {@link Results}. The outcome has the design's
     * result, if it has one. The launch must be {@linkplain #isCurrent current}, and have designs.
     *
     * @throws OperationCanceledException as soon as the monitor is cancelled
     */
    public Outcome open(StudyPoint point, IProgressMonitor pointMonitor) throws CoreException {
        return new FlowRun(List.of(file), variationOf(point), observed -> rerun(observed, point), run.stamps())
                .launch(request, pointMonitor, design -> {});
    }

    private Outcome rerun(Request observed, StudyPoint point) {
        Diagnostics diagnostics = new Diagnostics();
        List<DesignOutcome> ran = new ArrayList<>();
        diagnostics.attempt(() -> ran.add(explorer()
                .rerun(
                        observed,
                        underWay.orElseThrow().plan(),
                        point,
                        point.runs().get(0).seed())));
        for (DesignOutcome design : ran) {
            design.diagnostics().forEach(diagnostics::add);
            observed.designObserver().accept(design);
        }
        return new Outcome(
                diagnostics.all(),
                ran.stream().flatMap(design -> design.result().stream()).toList(),
                Set.of(),
                List.of());
    }
}
