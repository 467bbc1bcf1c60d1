package dev.weft.engine.study;

import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;

/**
 * The designs of one study. A design is named by its choices: for each knob, the position of its value. This holds a
 * parsed model, so each thread opens the study for itself, and needs a deep stack.
 */
public interface Trials {
    /** All parameters of a design, and its mapper if that is varied. */
    Map<String, Value> parameters(List<Integer> choices);

    /** Elaborates a design and reads its data. A fault in that shows when the trial is run. */
    Trial prepare(List<Integer> choices, long seed);
}
