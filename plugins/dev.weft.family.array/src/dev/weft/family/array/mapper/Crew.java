package dev.weft.family.array.mapper;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * Threads that may take work off the caller's hands. The caller does whatever none of them has begun, so a busy or
 * empty crew costs only time.
 *
 * @param size how many threads there are beside the caller's
 */
record Crew(Executor threads, int size) {
    static final Crew NONE = new Crew(task -> {}, 0);

    /** The pool that the whole JVM shares, so that many searches at once do not start a thread for each core each. */
    static Crew shared() {
        return new Crew(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors() - 1);
    }

    <V> FutureTask<V> offer(Callable<V> work) {
        FutureTask<V> task = new FutureTask<>(work);
        if (size > 0) {
            threads.execute(task);
        }
        return task;
    }

    /** Does the task unless another thread has begun it, and returns or throws what it did. */
    static <V> V finish(FutureTask<V> task) {
        task.run();
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
