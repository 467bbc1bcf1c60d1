package dev.weft.model.value;

import dev.weft.model.source.Location;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** An evaluated argument, with its name if it was given one. */
public record Actual(Optional<String> name, Value value, Location location) {
    static String describe(List<Actual> arguments) {
        return arguments.stream().map(Actual::toString).collect(Collectors.joining(", ", "(", ")"));
    }

    @Override
    public String toString() {
        return name.map(key -> key + " = ").orElse("") + value;
    }
}
