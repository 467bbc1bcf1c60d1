package dev.weft.engine.flow;

import dev.weft.engine.UsageException;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Keeps a failure to the file, declaration or design in which it happens. */
final class Guard {
    private final Cancellation cancellation;
    private final List<Throwable> accidents = new ArrayList<>();

    Guard(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    void run(Location place, Diagnostics faults, Runnable step) {
        cancellation.check();
        try {
            faults.attempt(step);
        } catch (UsageException | CancellationException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            accidents.add(e);
            faults.error(
                    place,
                    "this needs more memory than Java has; make it smaller, or raise the heap,"
                            + " as in WEFT_JAVA_OPTS=-Xmx8g");
        } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
            accidents.add(e);
            faults.error(
                    place,
                    "this has met a bug in Weft: "
                            + (e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage()));
        }
    }

    /** The first bug or lack of memory. */
    Optional<Throwable> accident() {
        return accidents.stream().findFirst();
    }

    List<Throwable> bugs() {
        return accidents.stream()
                .filter(each -> !(each instanceof OutOfMemoryError))
                .toList();
    }
}
