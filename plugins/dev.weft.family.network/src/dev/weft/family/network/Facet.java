package dev.weft.family.network;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Words;
import dev.weft.interconnect.Interconnect;
import dev.weft.model.source.Diagnostics;
import java.util.Optional;

/** One mechanism of the family: its words, and the routers or the kind of experiment that they switch on. */
public interface Facet {
    void declare(Words words);

    /** Refuses settings that contradict one another. The architecture may have no grid. */
    default void validate(Component architecture) {}

    /** Its own routers, if the architecture asks for them in place of the wormhole routers. */
    default Optional<Network.Routers> routers(Network network) {
        return Optional.empty();
    }

    /** Adds to the findings of a simulation, if its own routers took part. */
    default void report(Interconnect interconnect, Findings findings) {}

    /** What a design must have to be its experiment, for messages: "a `traffic` part". */
    default Optional<String> experiment() {
        return Optional.empty();
    }

    /** Whether a design is its experiment. At most one facet may say so. */
    default boolean isAskedFor(Task task) {
        return false;
    }

    /** As {@link Family#prepare}, for a design that asks for it. */
    default Family.Job prepare(Task task, Diagnostics warnings) {
        throw new IllegalStateException(getClass().getSimpleName() + " has no experiment");
    }
}
