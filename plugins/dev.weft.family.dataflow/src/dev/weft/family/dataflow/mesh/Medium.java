package dev.weft.family.dataflow.mesh;

import dev.weft.model.source.ModelException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bus or link that several can drive, but only one in a cycle. */
final class Medium {
    private final String name;
    private Net.Driver last;
    private long lastCycle = -1;

    Medium(String name) {
        this.name = name;
    }

    void drive(Net.Driver driver, long now) {
        if (now == lastCycle) {
            throw new ModelException(
                    driver.location(),
                    "two drivers on " + name + " in cycle " + now + ": "
                            + (driver == last
                                    ? "the word of " + driver.title() + " reaches it twice"
                                    : Stream.of(last.title(), driver.title())
                                            .sorted()
                                            .collect(Collectors.joining(" and "))));
        }
        last = driver;
        lastCycle = now;
    }
}
