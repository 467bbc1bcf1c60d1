package dev.weft.formats.c.code;

import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A kernel, or a function that gives a result.
 *
 * @param directions {@code in}, {@code out} or {@code inout} for each parameter that is data
 */
public record Routine(
        String name,
        List<Variable> parameters,
        Map<Variable, String> directions,
        Optional<ScalarType> result,
        List<Step> body,
        Location location) {}
