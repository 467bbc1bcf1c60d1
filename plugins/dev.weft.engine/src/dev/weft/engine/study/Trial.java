package dev.weft.engine.study;

import dev.weft.engine.result.DesignOutcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One design of a study with one seed, ready to run. Its choices and seed name it on any machine. */
public interface Trial {
    List<Integer> choices();

    long seed();

    /**
     * A digest of the model, the data and the options, but not of Weft's version. It is empty where the trial has
     * failed already, so that nothing is left to be saved.
     */
    Optional<String> fingerprint();

    /** The files that it has read, beside those that were read to open its study. */
    Set<Path> files();

    /** Runs the design, and gives all that {@code weft run} would. */
    DesignOutcome run();

    /** Runs the design, and gives what a study keeps of it. */
    Measurement measure();
}
