package dev.weft.family.network.modules;

import dev.weft.kernel.data.DataType;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** One driver and its sinks, as the directory has them. */
final class Signal {
    private final Set<Port> sinks = new LinkedHashSet<>();
    private final int number;
    private Port driver;
    private DataType type;

    Signal(int number) {
        this.number = number;
    }

    int number() {
        return number;
    }

    Optional<Port> driver() {
        return Optional.ofNullable(driver);
    }

    Set<Port> sinks() {
        return sinks;
    }

    /** The first port gives the signal its type. */
    void add(Port port, Location place) {
        if (type != null && !type.equals(port.type())) {
            throw new ModelException(
                    place,
                    Wording.quote(port) + " is " + Wording.quote(port.type()) + ", but the signal carries "
                            + Wording.quote(type));
        }
        type = port.type();
        if (port.isSink()) {
            sinks.add(port);
        } else if (driver == null) {
            driver = port;
        } else {
            throw new ModelException(
                    place,
                    "a signal has one driver, but both " + Wording.quote(driver) + " and " + Wording.quote(port)
                            + " drive this");
        }
    }

    void remove(Port port) {
        sinks.remove(port);
        if (port.equals(driver)) {
            driver = null;
        }
    }

    @Override
    public String toString() {
        return "signal " + number;
    }
}
