package dev.weft.explore.study;

import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.DesignOutcome;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.OpenStudies;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.Trials;
import dev.weft.explore.store.ResultStore;
import dev.weft.model.source.DeepStack;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Runs studies, for any family and any front end. The same request gives the same points with any number of jobs. */
public final class Explorer {
    private final Flow flow;
    private final Exploration exploration;

    public Explorer(Flow flow, Exploration exploration) {
        this.flow = flow;
        this.exploration = exploration;
    }

    /**
     * Runs the studies of a request. A design that fails is a point with its reason.
     *
     * @throws dev.weft.engine.UsageException if the request names something that does not exist
     * @throws java.util.concurrent.CancellationException if the request's cancellation fires; the store keeps what had
     *     finished
     */
    public Outcome run(Request request) {
        Request steady = withSteadyText(tellingEachFileOnce(request));
        OpenStudies open = flow.openStudies(steady);
        return DeepStack.call("weft-explore", () -> runAll(open, steady));
    }

    /** Runs a study of a table that no file declares. */
    public Outcome run(StudyPlan plan, SearchOptions options) {
        OpenStudies open = new OpenStudies(
                new Outcome(List.of(), List.of(), Set.of(), List.of()),
                List.of(new OpenStudies.Opened(plan, Optional.empty())));
        return runAll(open, new Request(Request.Stage.RUN, List.of()).withSearch(options));
    }

    /** Runs a point of a design's study again, for its outputs, mapping and pictures. The study must be unchanged. */
    public DesignOutcome rerun(Request request, StudyPlan study, StudyPoint point, long seed) {
        Trials trials = open(request, study);
        return DeepStack.call("weft-flow", () -> trials.prepare(ModelCandidates.choices(study, point.number()), seed)
                .run());
    }

    /** Every thread opens the files for itself, and every trial reads its data. */
    private static Request tellingEachFileOnce(Request request) {
        Set<Path> told = new HashSet<>();
        return request.withFileObserver(file -> {
            synchronized (told) {
                if (told.add(file)) {
                    request.fileObserver().accept(file);
                }
            }
        });
    }

    /** Every thread must parse the same text, even if a file is saved meanwhile. */
    private static Request withSteadyText(Request request) {
        if (request.readsFromDisk() && !request.paths().stream().allMatch(Files::exists)) {
            // The flow says which is missing.
            return request;
        }
        Map<Path, String> texts = new ConcurrentHashMap<>();
        return request.withReader(file -> {
            if (!texts.containsKey(file)) {
                texts.putIfAbsent(file, request.reader().read(file));
            }
            return texts.get(file);
        });
    }

    private Trials open(Request request, StudyPlan plan) {
        return flow.openStudies(request).studies().stream()
                .filter(study -> study.plan().location().equals(plan.location()))
                .flatMap(study -> study.trials().stream())
                .findFirst()
                .orElseThrow(() -> new ModelException(plan.location(), "the study's files have changed; run it again"));
    }

    private Outcome runAll(OpenStudies open, Request request) {
        Diagnostics diagnostics = new Diagnostics();
        open.outcome().diagnostics().forEach(diagnostics::add);
        List<Throwable> bugs = new ArrayList<>(open.outcome().bugs());
        Set<Path> files = new TreeSet<>(open.outcome().files());
        List<StudyResult> results = new ArrayList<>();
        for (OpenStudies.Opened study : open.studies()) {
            StudyPlan plan = exploration.adjustment().apply(study.plan());
            plan.table()
                    .map(table -> table.file().toAbsolutePath().normalize())
                    .ifPresent(request.fileObserver().andThen(files::add));
            diagnostics.attempt(() -> results.add(study.trials()
                    .map(trials -> runDesigns(plan, trials, request, diagnostics))
                    .orElseGet(() -> search(plan, new TableCandidates(plan), request))));
        }
        results.forEach(result -> reportFaults(result, diagnostics, bugs));
        return new Outcome(diagnostics.all(), List.of(), List.copyOf(results), files, List.copyOf(bugs));
    }

    private StudyResult runDesigns(StudyPlan plan, Trials trials, Request request, Diagnostics warnings) {
        SearchOptions options = request.search();
        Optional<ResultStore> store = exploration.store().map(root -> new ResultStore(root, flow.toolVersion()));
        store.ifPresent(ResultStore::prune);
        try (Workers workers = new Workers(
                plan,
                exploration,
                store,
                options.cancellation(),
                cancellation -> open(request.withSearch(options.withCancellation(cancellation)), plan))) {
            StudyResult result = search(plan, new ModelCandidates(plan, trials, workers, options.seed()), request);
            workers.storeFailure()
                    .ifPresent(failure -> warnings.warning(
                            Location.startOf(exploration.store().orElseThrow().toString()),
                            "results cannot be kept in this folder: " + Wording.reason(failure)
                                    + "; choose another with --store"));
            return result;
        }
    }

    private StudyResult search(StudyPlan plan, Candidates candidates, Request request) {
        return new StudyRun(plan, candidates, exploration, request.search().cancellation())
                .run(request.search().seed());
    }

    /** A point's failure is no error, unless it is a bug or no point is left. */
    private static void reportFaults(StudyResult result, Diagnostics diagnostics, List<Throwable> bugs) {
        for (StudyPoint point : result.points()) {
            point.runs().stream()
                    .flatMap(run -> run.measurement().accident().stream())
                    .filter(accident -> !(accident instanceof OutOfMemoryError))
                    .forEach(bug -> {
                        bugs.add(bug);
                        diagnostics.error(result.location(), describe(point));
                    });
        }
        if (result.points().stream().allMatch(point -> point.status() == StudyPoint.Status.FAILED)) {
            diagnostics.error(
                    result.location(),
                    "every design of the study has failed; "
                            + describe(result.points().get(0)));
        } else if (result.points().stream().noneMatch(point -> point.status() == StudyPoint.Status.OK)) {
            diagnostics.warning(result.location(), "no evaluated design meets the study's constraints");
        }
    }

    private static String describe(StudyPoint point) {
        return (point.parameters().isEmpty() ? "" : "with " + point.label() + ": ") + point.reason();
    }
}
