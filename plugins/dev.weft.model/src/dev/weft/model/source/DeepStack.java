package dev.weft.model.source;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Trees and graphs are walked by recursion, which may go deeper than an ordinary thread's stack. */
public final class DeepStack {
    /** Only the part of a stack that is used takes memory. */
    private static final long STACK_BYTES = 512L << 20;

    private DeepStack() {}

    /** A daemon thread that has not been started. */
    public static Thread thread(String name, Runnable task) {
        Thread thread = new Thread(null, task, name, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for work on a thread of the given name, and throws what it throws. */
    public static <T> T call(String name, Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(
                            work, task -> thread(name, task).start())
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
