package dev.weft.builder;

import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.core.runtime.OperationCanceledException;

/** One run of the flow on one file. It has its own thread, so that giving it up never waits for the flow to notice. */
final class FileBuild {
    private static final long POLL_MILLIS = 20;

    private final Path file;
    private final Map<String, String> stamps = new ConcurrentHashMap<>();
    private volatile boolean abandoned;

    FileBuild(Path file) {
        this.file = file;
    }

    /** Throws {@link OperationCanceledException} as soon as the cancellation fires. */
    Outcome run(Flow flow, Cancellation cancellation) {
        stamp(file);
        SearchOptions defaults = SearchOptions.DEFAULT;
        Request request = new Request(Request.Stage.RUN, List.of(file))
                .allowingLibraries()
                .withFileObserver(this::stamp)
                .withSearch(new SearchOptions(defaults.seed(), defaults.timeLimit(), () -> abandoned));
        FutureTask<Outcome> task = new FutureTask<>(() -> flow.run(request));
        Thread thread = new Thread(task, "weft-build");
        thread.setDaemon(true);
        thread.start();
        try {
            while (!cancellation.isCancelled()) {
                try {
                    return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    // Time to look at the cancellation again.
                }
            }
        } catch (ExecutionException e) {
            return failure(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        abandoned = true;
        throw new OperationCanceledException();
    }

    BuildRecord toRecord(Outcome outcome) {
        return new BuildRecord(file.toString(), Map.copyOf(stamps), Remarks.of(file, outcome));
    }

    private void stamp(Path dependency) {
        stamps.computeIfAbsent(dependency.toString(), name -> BuildRecord.stamp(dependency));
    }

    /** The only wrong usage is a file that has vanished behind the workspace's back. */
    private Outcome failure(Throwable cause) {
        boolean isBug = !(cause instanceof UsageException);
        String message = isBug ? "this has met a bug in Weft: " + cause : cause.getMessage();
        return new Outcome(
                List.of(Diagnostic.error(Location.startOf(file.toString()), message)),
                List.of(),
                Set.of(file),
                isBug ? List.of(cause) : List.of());
    }
}
