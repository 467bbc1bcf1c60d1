package dev.weft.engine;

import dev.weft.engine.flow.Session;
import dev.weft.engine.result.Outcome;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** The one flow: parse, elaborate, map, check, simulate, compare. It keeps nothing between requests. */
public final class Flow {
    /** Trees and graphs are walked by recursion. Only the part of a stack that is used takes memory. */
    private static final long STACK_BYTES = 512L << 20;

    private final Language language;
    private final Extensions extensions;

    public Flow(Language language, Extensions extensions) {
        this.language = language;
        this.extensions = extensions;
    }

    public Extensions extensions() {
        return extensions;
    }

    /**
     * Carries out a request. The faults of the model are in the outcome, and a fault in one design stops no other.
     *
     * @throws UsageException if the request names a path, design, parameter or mapper that does not exist
     * @throws java.util.concurrent.CancellationException if the request's cancellation fires
     */
    public Outcome run(Request request) {
        try {
            return CompletableFuture.supplyAsync(
                            () -> new Session(language, extensions, request).run(), Flow::startThread)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private static void startThread(Runnable work) {
        Thread thread = new Thread(null, work, "weft-flow", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
    }
}
