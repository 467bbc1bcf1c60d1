package dev.weft.model.source;

import java.util.concurrent.CancellationException;

/** Polled by long computations, so that a user can stop them. */
@FunctionalInterface
public interface Cancellation {
    Cancellation NEVER = () -> false;

    boolean isCancelled();

    /** Throws {@link CancellationException} once the work is no longer wanted. */
    default void check() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }
}
