package dev.weft.report;

import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.report.wave.Waveform;
import java.util.List;
import java.util.Optional;

/** The {@link Details} of a family that has pictures. The workbench, the report and the exports all show these. */
public interface Illustrated {
    /** The most telling first. It draws nothing yet. */
    List<Sheet> sheets();

    static List<Sheet> sheetsOf(DesignResult result) {
        return result.details().orElse(null) instanceof Illustrated illustrated ? illustrated.sheets() : List.of();
    }

    /** What the hardware did, if it has been simulated. */
    default Optional<Waveform> waveform() {
        return Optional.empty();
    }
}
