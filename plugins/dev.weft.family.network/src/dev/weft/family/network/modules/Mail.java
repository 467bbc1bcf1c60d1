package dev.weft.family.network.modules;

import dev.weft.family.network.Network;
import dev.weft.interconnect.Agenda;
import dev.weft.interconnect.Flit;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Packet;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * Carries messages as packets, and lists the first of them. Virtual channels let packets overtake, so a receiver puts
 * those of each sender back in order. A message within a tile takes no packet.
 */
final class Mail {
    private final Network network;
    private final Interconnect interconnect;
    private final Agenda agenda;
    private final Location place;
    private final int limit;
    private final int traceLength;
    private final Map<Long, Queue<Parcel>> underWay = new HashMap<>();
    private final Map<Integer, Integer> flitsOfBytes = new HashMap<>();
    private final List<Traced> trace = new ArrayList<>();
    private long posted;

    /** A message, whose bytes include its data. */
    record Letter(Message message, Station from, Station to, Object subject, int bytes, Runnable effect) {}

    /** A message that has arrived. It has no flits if it has stayed within a tile. */
    record Traced(long sent, long arrived, Message message, String from, String to, String subject, int flits) {}

    private static final class Parcel {
        private final Letter letter;
        private final long sent;
        private final int flits;
        private boolean hasArrived;

        Parcel(Letter letter, long sent, int flits) {
            this.letter = letter;
            this.sent = sent;
            this.flits = flits;
        }
    }

    Mail(Network network, Interconnect interconnect, Agenda agenda, Application application) {
        this.network = network;
        this.interconnect = interconnect;
        this.agenda = agenda;
        place = application.location();
        limit = application.settings().get(ModuleVocabulary.MAX_MESSAGES);
        traceLength = application.settings().get(ModuleVocabulary.TRACE);
    }

    void post(Letter letter) {
        if (++posted > limit) {
            throw new ModelException(
                    place,
                    "the program has not ended after " + Wording.count(limit, "message") + ", the last being "
                            + letter.message() + " from " + letter.from()
                            + (letter.subject().toString().isEmpty() ? "" : " for " + Wording.quote(letter.subject()))
                            + "; if it is meant to go on, raise `max_messages`");
        }
        int source = letter.from().terminal();
        int destination = letter.to().terminal();
        long now = interconnect.now();
        if (source == destination) {
            agenda.at(now, () -> deliver(new Parcel(letter, now, 0)));
            return;
        }
        Parcel parcel = new Parcel(letter, now, flitsOfBytes.computeIfAbsent(letter.bytes(), this::flitsOf));
        underWay.computeIfAbsent(pair(source, destination), any -> new ArrayDeque<>())
                .add(parcel);
        interconnect.send(source, destination, parcel.flits, 0).withPayload(parcel);
    }

    private int flitsOf(int bytes) {
        int flits = network.flitsOf((long) bytes * Byte.SIZE);
        if (flits > Flit.MOST) {
            throw new ModelException(
                    place, "a message of " + bytes + " bytes has more than " + Flit.MOST + " flits; raise `width`");
        }
        return flits;
    }

    void receive(Packet packet) {
        packet.payload(Parcel.class).hasArrived = true;
        Queue<Parcel> queue = underWay.get(pair(packet.source(), packet.destination()));
        while (!queue.isEmpty() && queue.element().hasArrived) {
            deliver(queue.remove());
        }
    }

    private static long pair(int source, int destination) {
        return (long) source * Integer.MAX_VALUE + destination;
    }

    private void deliver(Parcel parcel) {
        Letter letter = parcel.letter;
        if (trace.size() < traceLength) {
            trace.add(new Traced(
                    parcel.sent,
                    interconnect.now(),
                    letter.message(),
                    letter.from().toString(),
                    letter.to().toString(),
                    letter.subject().toString(),
                    parcel.flits));
        }
        letter.to().receive(letter.effect());
    }

    /** In the order of arrival. */
    List<Traced> trace() {
        return trace;
    }
}
