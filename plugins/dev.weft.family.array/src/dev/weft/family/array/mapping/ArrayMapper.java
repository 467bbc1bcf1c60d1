package dev.weft.family.array.mapping;

import dev.weft.engine.family.SearchOptions;
import dev.weft.model.source.ModelException;
import java.util.Optional;

/** Schedules, places and routes one loop. Its answer is checked before anyone sees it. */
public interface ArrayMapper {
    /**
     * Finds a mapping with as low an initiation interval as it can.
     *
     * @throws ModelException if it finds none; the error is located at the pin or loop at fault and gives the cause
     */
    SearchResult map(MappingProblem problem, SearchOptions options);

    /** Why it cannot serve such a loop or such hardware at all, as a clause. It is asked before {@link #map}. */
    default Optional<String> objection(MappingProblem problem) {
        return Optional.empty();
    }
}
