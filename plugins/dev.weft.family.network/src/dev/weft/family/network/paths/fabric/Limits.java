package dev.weft.family.network.paths.fabric;

import dev.weft.engine.family.Task;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;

/** Keeps a run from hanging: it can be cancelled, and ends at the design's `max_cycles`. */
public record Limits(long cycles, Location place, Cancellation cancellation) {
    /** The most cycles to run between two checks. */
    public static final int SLICE = 1024;

    public static Limits of(Task task, Cancellation cancellation) {
        return new Limits(task.members().settings().get(NetworkVocabulary.MAX_CYCLES), task.location(), cancellation);
    }

    /** Call it while a run has not ended. */
    public void check(long now) {
        cancellation.check();
        if (now >= cycles) {
            throw new ModelException(place, "the run has not ended after " + cycles + " cycles; raise `max_cycles`");
        }
    }
}
