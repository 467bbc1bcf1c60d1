package dev.weft.explore.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.study.Formula;
import dev.weft.explore.search.Knob;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What a study chooses from: the designs of a model, or the rows of a table. */
interface Candidates {
    /** One design with all its seeds, and whether the store had them all. */
    record Measured(long design, List<StudyPoint.Run> runs, boolean reused) {}

    List<Knob> knobs();

    long size();

    int[] levels(long design);

    /** The parameters that tell a design from the others. */
    Map<String, Value> varied(long design);

    /** All that a formula may know of a design for nothing. */
    Map<String, Value> parameters(long design);

    /** Whether a formula can be evaluated before a design is paid for. */
    boolean isFree(Formula formula);

    /** What an estimate may read beside the parameters. */
    default Map<String, Value> estimated(long design) {
        return Map.of();
    }

    /** Hands over each design as it finishes, on the caller's thread. */
    void measure(List<Long> designs, Consumer<Measured> finished);
}
