package dev.weft.explore.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.study.Measurement;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.Trial;
import dev.weft.engine.study.Trials;
import dev.weft.explore.store.ResultStore;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.DeepStack;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The threads that take the trials of one study from the store, or evaluate and store them. */
final class Workers implements AutoCloseable {
    private static final long CAPACITY_POLL_MILLIS = 200;

    private final StudyPlan plan;
    private final Exploration exploration;
    private final Optional<ResultStore> store;
    private final Cancellation cancellation;
    private final ThreadLocal<Trials> trials;
    private final ThreadPoolExecutor threads;
    private final CompletionService<Done> finished;
    private volatile boolean closed;
    private volatile IOException storeFailure;

    /** One trial that has ended. */
    record Done(long design, StudyPoint.Run run, boolean reused) {}

    /** The opener gives a thread its own model, whose work ends with the cancellation that it is handed. */
    Workers(
            StudyPlan plan,
            Exploration exploration,
            Optional<ResultStore> store,
            Cancellation outer,
            Function<Cancellation, Trials> opener) {
        this.plan = plan;
        this.exploration = exploration;
        this.store = store;
        cancellation = () -> closed || outer.isCancelled();
        trials = ThreadLocal.withInitial(() -> opener.apply(cancellation));
        threads = new ThreadPoolExecutor(
                exploration.jobs(),
                Integer.MAX_VALUE,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> DeepStack.thread("weft-study", task));
        finished = new ExecutorCompletionService<>(threads);
    }

    void submit(long design, List<Integer> choices, long seed) {
        finished.submit(() -> {
            cancellation.check();
            Trial trial = trials.get().prepare(choices, seed);
            Optional<Measurement> kept = store.filter(any -> !exploration.fresh())
                    .flatMap(results -> trial.fingerprint().flatMap(results::find));
            return new Done(design, new StudyPoint.Run(seed, kept.orElseGet(() -> evaluate(trial))), kept.isPresent());
        });
    }

    private Measurement evaluate(Trial trial) {
        if (trial.fingerprint().isEmpty()) {
            return trial.measure();
        }
        Measurement measurement = exploration.evaluator().evaluate(plan, trial);
        if (store.isPresent() && measurement.accident().isEmpty()) {
            try {
                store.get().keep(trial.fingerprint().get(), measurement);
            } catch (IOException e) {
                storeFailure = e;
            }
        }
        return measurement;
    }

    /** Waits for whichever trial ends next, and throws what it threw. */
    Done next() {
        try {
            Future<Done> ended = null;
            while (ended == null) {
                // Machines may join a cluster at any time.
                threads.setCorePoolSize(Math.max(
                        threads.getCorePoolSize(), exploration.evaluator().capacity()));
                ended = finished.poll(CAPACITY_POLL_MILLIS, TimeUnit.MILLISECONDS);
            }
            return ended.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** A store that cannot be written stops no study. */
    Optional<IOException> storeFailure() {
        return Optional.ofNullable(storeFailure);
    }

    /** Cancels what still runs, and waits for it. */
    @Override
    public void close() {
        closed = true;
        threads.shutdown();
        try {
            threads.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
