package dev.weft.family.network.directory;

import dev.weft.interconnect.Packet;

/**
 * A packet at an input of a router.
 *
 * @param input its number within the router: links first, then terminals
 */
record Arrival(Packet packet, int channel, int router, int input, Use use) {
    /** What it needs of this router's directory. */
    enum Use {
        NONE,
        READ,
        WRITE
    }

    Message message() {
        return packet.payload(Message.class);
    }
}
