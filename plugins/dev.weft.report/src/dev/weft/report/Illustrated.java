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

    static Optional<Illustrated> of(DesignResult result) {
        return result.details().filter(Illustrated.class::isInstance).map(Illustrated.class::cast);
    }

    static List<Sheet> sheetsOf(DesignResult result) {
        return of(result).map(Illustrated::sheets).orElse(List.of());
    }

    /** What the hardware did, if it has been simulated. */
    default Optional<Waveform> waveform() {
        return Optional.empty();
    }
}
