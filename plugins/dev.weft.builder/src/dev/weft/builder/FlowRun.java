package dev.weft.builder;

import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.image.Gallery;
import dev.weft.engine.image.Panel;
import dev.weft.engine.result.DesignOutcome;
import dev.weft.engine.result.JsonReport;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;

/**
 * One run of the flow, for a build or a launch, which publishes each design's result as it ends. All that can take
 * long is done on a thread of its own, so that giving up never waits, and the workspace is never held for it.
 */
public final class FlowRun {
    private static final long POLL_MILLIS = 20;

    /** The drafts are the design's {@linkplain ResultFolder#files files}, not yet in their place. */
    private record Ended(DesignOutcome outcome, DesignReport report, List<Path> drafts) {}

    private interface Publisher {
        void publish(Ended design) throws CoreException;
    }

    private final Map<String, IFile> sources = new LinkedHashMap<>();
    private final String variation;
    private final Function<Request, Outcome> work;
    private final Map<String, String> stamps = new ConcurrentHashMap<>();
    /** An empty element follows the last design. */
    private final BlockingQueue<Optional<Ended>> ended = new LinkedBlockingQueue<>();

    private final Set<Path> drafts = ConcurrentHashMap.newKeySet();
    private volatile boolean abandoned;

    /** The variation says in words how the request departs from the files' text, and is empty if it does not. */
    public FlowRun(List<IFile> files, String variation) {
        this(files, variation, request -> BuilderPlugin.get().flow().run(request), Map.of());
    }

    /** With other work in place of the flow's own, which rests on files that were read before. */
    FlowRun(List<IFile> files, String variation, Function<Request, Outcome> work, Map<String, String> earlierStamps) {
        this.work = work;
        stamps.putAll(earlierStamps);
        files.forEach(file -> sources.put(file.getLocation().toOSString(), file));
        this.variation = variation;
    }

    /**
     * Runs outside a build, with no budget.
     *
     * @throws OperationCanceledException as soon as the monitor is cancelled
     * @throws UsageException if the request names something that does not exist
     */
    public Outcome launch(Request request, IProgressMonitor monitor, Consumer<DesignOutcome> observer)
            throws CoreException {
        IWorkspace workspace = ResourcesPlugin.getWorkspace();
        return run(request, monitor::isCanceled, design -> {
            observer.accept(design.outcome());
            ICoreRunnable publish = unused -> {
                store(design).ifPresent(file -> Results.launched(file, design.report()));
                BuilderPlugin.get().save();
            };
            workspace.run(publish, workspace.getRoot(), IWorkspace.AVOID_UPDATE, monitor.slice(0));
        });
    }

    /** For a launch's observer. The design that it has just heard of is still published. */
    public void giveUpAfterThisDesign() {
        abandoned = true;
    }

    /** Runs inside a build. The only wrong usage is then a file that has vanished behind the workspace's back. */
    Outcome build(Request request, Cancellation cancellation, Consumer<DesignOutcome> observer) throws CoreException {
        try {
            return run(request, cancellation, design -> {
                observer.accept(design.outcome());
                store(design);
            });
        } catch (UsageException e) {
            return failure(e.getMessage(), List.of());
        }
    }

    /** For each file that was read or looked for, its stamp from just before. */
    Map<String, String> stamps() {
        return Map.copyOf(stamps);
    }

    private Outcome run(Request request, Cancellation cancellation, Publisher publisher) throws CoreException {
        CompletableFuture<Outcome> flow = start(request);
        try {
            while (!cancellation.isCancelled() && !abandoned) {
                Optional<Ended> next = ended.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (next != null && next.isEmpty()) {
                    Outcome outcome = outcomeOf(flow);
                    outcome.bugs().forEach(bug -> ILog.get().error("A bug in Weft, met in " + sources.keySet(), bug));
                    return outcome;
                }
                if (next != null) {
                    publisher.publish(next.get());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            abandoned = true;
            flow.whenComplete(
                    (outcome, failure) -> drafts.forEach(draft -> draft.toFile().delete()));
        }
        throw new OperationCanceledException();
    }

    private CompletableFuture<Outcome> start(Request request) {
        sources.keySet().forEach(source -> stamp(Path.of(source)));
        SearchOptions search = request.search();
        Request observed = request.withFileObserver(this::stamp)
                .withDesignObserver(design -> ended.add(Optional.of(end(design))))
                .withSearch(search.withCancellation(() -> abandoned));
        CompletableFuture<Outcome> flow = CompletableFuture.supplyAsync(() -> work.apply(observed), task -> {
            Thread thread = new Thread(task, "weft-run");
            thread.setDaemon(true);
            thread.start();
        });
        flow.whenComplete((outcome, failure) -> ended.add(Optional.empty()));
        return flow;
    }

    private Outcome outcomeOf(CompletableFuture<Outcome> flow) {
        try {
            return flow.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof UsageException wrongUsage) {
                throw wrongUsage;
            }
            return failure("this has met a bug in Weft: " + e.getCause(), List.of(e.getCause()));
        }
    }

    private Outcome failure(String message, List<Throwable> bugs) {
        Location first = Location.startOf(sources.keySet().iterator().next());
        return new Outcome(List.of(Diagnostic.error(first, message)), List.of(), Set.of(), bugs);
    }

    private void stamp(Path dependency) {
        stamps.computeIfAbsent(dependency.toString(), name -> BuildRecord.stamp(dependency));
    }

    private Ended end(DesignOutcome design) {
        List<Gallery.Row> images =
                design.result().map(result -> result.gallery().rows()).orElse(List.of());
        return new Ended(
                design,
                DesignReport.of(design, images, variation, stamps()),
                design.result().isEmpty() ? List.of() : draft(design, images));
    }

    private List<Path> draft(DesignOutcome design, List<Gallery.Row> images) {
        try {
            List<Path> files = new ArrayList<>(List.of(newDraft()));
            try (Writer out = Files.newBufferedWriter(files.get(0))) {
                JsonReport.write(
                        new Outcome(
                                design.diagnostics(), List.of(design.result().get()), Set.of(), List.of()),
                        out);
            }
            for (Gallery.Row row : images) {
                for (Panel panel : row.panels()) {
                    files.add(Files.write(newDraft(), panel.preview().png()));
                }
            }
            return files;
        } catch (IOException e) {
            ILog.get().warn("Cannot write the result of " + design.design(), e);
            return List.of();
        }
    }

    private Path newDraft() {
        Path draft = BuilderPlugin.get()
                .getStateLocation()
                .append("draft-" + UUID.randomUUID())
                .toPath();
        drafts.add(draft);
        return draft;
    }

    /** Gives the design's file, unless that has gone or has a better result already. */
    private Optional<IFile> store(Ended design) throws CoreException {
        DesignReport report = design.report();
        // A study's point may be a design that its file only imports.
        IFile file = sources.size() == 1 && !report.isAsWritten()
                ? sources.values().iterator().next()
                : sources.get(report.location().file());
        ResultStore results = BuilderPlugin.get().results();
        if (file == null || !file.exists() || results.hasBetterThan(file, report)) {
            return Optional.empty();
        }
        List<IFile> places = ResultFolder.files(file, report);
        for (int i = 0; i < design.drafts().size(); i++) {
            ResultFolder.install(design.drafts().get(i), places.get(i));
        }
        Remarks remarks =
                new Remarks(file.getLocation().toPath(), report.stamps().keySet());
        results.put(file, report, report.isAsWritten() ? remarks.of(report) : List.of());
        Markers.update();
        return Optional.of(file);
    }
}
