package dev.weft.family.network.modules;

import dev.weft.model.source.Location;
import java.util.function.Consumer;

/**
 * A tile's request for a value of a port.
 *
 * @param place the call that makes it, or else the module
 * @param delivery runs at the tile when the value is there
 */
record Fetch(Port port, Reason reason, Station tile, Location place, Consumer<Contents> delivery) {
    /** Why a value is wanted. */
    enum Reason {
        /** It has started the module. */
        TRIGGER,
        /** The port is on the prefetch list. */
        LISTED,
        READ
    }

    void answer(Station from, Contents contents) {
        from.send(Message.RES_SIGNAL, tile, port, contents.bytes(), () -> delivery.accept(contents));
    }
}
