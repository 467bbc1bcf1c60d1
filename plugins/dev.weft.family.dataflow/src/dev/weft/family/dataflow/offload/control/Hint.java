package dev.weft.family.dataflow.offload.control;

import dev.weft.family.dataflow.offload.place.Block;
import java.util.Optional;

/**
 * What a design says about a loop.
 *
 * @param isParallel as {@code omp parallel} does: its iterations may be expected to be independent
 * @param tile the block that one copy must keep to
 */
public record Hint(boolean isParallel, Optional<Block> tile) {
    public static final Hint NONE = new Hint(false, Optional.empty());
}
