package dev.weft.family.network.cores;

import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.directory.Homes;
import dev.weft.family.network.directory.Message;
import dev.weft.family.network.directory.PacketTrace;
import dev.weft.family.network.directory.Tally;
import dev.weft.interconnect.Agenda;
import dev.weft.interconnect.Interconnect;

/** What all tiles of a simulation share: the network, the clock and the counters. */
final class Post {
    private final Machine machine;
    private final Interconnect interconnect;
    private final PacketTrace trace;
    private final Tally tally;
    private final Homes homes;
    private final Agenda agenda = new Agenda();
    private final int lastClass;
    private final int shortFlits;
    private final int longFlits;

    Post(Machine machine, Interconnect interconnect, int wordBits, PacketTrace trace, Tally tally) {
        this.machine = machine;
        this.interconnect = interconnect;
        this.trace = trace;
        this.tally = tally;
        homes = new Homes(interconnect.graph());
        lastClass = machine.network().architecture().settings().get(NetworkVocabulary.CLASSES) - 1;
        shortFlits = machine.network().flitsOf(Software.ADDRESS_BITS);
        longFlits = machine.network().flitsOf(Software.ADDRESS_BITS + wordBits);
    }

    /** Sends a message to where its kind and address say. Only homes send reads to cores. */
    void send(int source, Message message) {
        int destination =
                switch (message.kind()) {
                    case REQUEST, UPDATE -> homes.terminalOf(message.address());
                    case MISS, DIRECT, WRITE -> machine.memoryOf(message.address());
                    default -> message.requester();
                };
        int flits =
                switch (message.kind()) {
                    case WRITE, DATA, HIT -> longFlits;
                    default -> shortFlits;
                };
        // Terminals take all that reaches them, so without redirection any number of classes is safe.
        int messageClass = Math.min(message.kind().messageClass(), lastClass);
        trace.sent(interconnect.send(source, destination, flits, messageClass).withPayload(message), now());
    }

    long now() {
        return interconnect.now();
    }

    /** The delay is at least 1. */
    void after(long cycles, Runnable action) {
        agenda.at(now() + cycles, action);
    }

    Agenda agenda() {
        return agenda;
    }

    void count(Tally.Event event) {
        tally.count(event);
    }
}
