package dev.weft.family.network.traffic;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.network.Network;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What a {@code traffic} part offers to a network.
 *
 * @param hotShare the packets that go to the hotspots beyond their even share
 * @param packetRate for each terminal and cycle
 */
record Load(Pattern pattern, int[] hotspots, double hotShare, List<Message> messages, double packetRate) {
    /** One kind of packet. The shares of all add up to 1. */
    record Message(int flits, int[] classes, double share) {}

    static Load of(Component traffic, Network network) {
        Settings settings = traffic.settings();
        requireEither(traffic, TrafficWords.RATE, TrafficWords.PACKET_RATE);
        Pattern pattern = settings.get(TrafficWords.PATTERN);
        pattern.need(network.graph()).ifPresent(need -> {
            throw new ModelException(traffic.placeOf(TrafficWords.PATTERN), nameOf(pattern) + " needs " + need);
        });
        int[] hotspots = pattern == Pattern.HOTSPOT ? hotspots(traffic, network.graph()) : new int[0];
        double extra = hotspots.length * (settings.get(TrafficWords.HOTSPOT_WEIGHT) - 1);
        Load shape = new Load(
                pattern, hotspots, extra / (extra + network.graph().terminals()), messages(traffic, network), 0);
        return shape.at(settings.find(TrafficWords.PACKET_RATE)
                .orElseGet(() -> settings.get(TrafficWords.RATE) / shape.meanFlits()));
    }

    Load at(double otherPacketRate) {
        return new Load(pattern, hotspots, hotShare, messages, otherPacketRate);
    }

    double meanFlits() {
        return messages.stream()
                .mapToDouble(message -> message.flits() * message.share())
                .sum();
    }

    static String nameOf(Pattern pattern) {
        return Wording.quote(pattern.name().toLowerCase(Locale.ROOT));
    }

    private static int[] hotspots(Component traffic, RouterGraph graph) {
        int middle = graph.firstTerminal(graph.routerAt(graph.rows() / 2, graph.cols() / 2));
        List<Integer> given =
                traffic.settings().find(TrafficWords.HOTSPOTS).orElse(List.of(Math.min(middle, graph.terminals() - 1)));
        return numbers(given, graph.terminals(), "terminal", traffic.placeOf(TrafficWords.HOTSPOTS));
    }

    private static List<Message> messages(Component traffic, Network network) {
        List<Component> kinds = traffic.parts().isEmpty() ? List.of(traffic) : traffic.parts();
        double total = kinds.stream()
                .mapToDouble(kind -> kind.settings().get(TrafficWords.SHARE))
                .sum();
        if (total == 0) {
            throw new ModelException(traffic.location(), "some message needs a `share` above 0");
        }
        return kinds.stream()
                .map(kind -> new Message(
                        flits(hasSize(kind) ? kind : traffic, network),
                        classes(kind.settings().locate(TrafficWords.CLASSES).isPresent() ? kind : traffic, network),
                        kind.settings().get(TrafficWords.SHARE) / total))
                .toList();
    }

    private static boolean hasSize(Component kind) {
        return kind.settings().locate(TrafficWords.FLITS).isPresent()
                || kind.settings().locate(TrafficWords.BITS).isPresent();
    }

    private static int flits(Component kind, Network network) {
        requireEither(kind, TrafficWords.FLITS, TrafficWords.BITS);
        int flits = kind.settings()
                .find(TrafficWords.BITS)
                .map(network::flitsOf)
                .orElse(kind.settings().get(TrafficWords.FLITS));
        if (flits > TrafficWords.MAX_FLITS) {
            throw new ModelException(
                    kind.placeOf(TrafficWords.BITS),
                    "a packet has at most " + TrafficWords.MAX_FLITS + " flits, but this takes " + flits);
        }
        return flits;
    }

    private static int[] classes(Component kind, Network network) {
        int classes = network.design().classes();
        return kind.settings()
                .find(TrafficWords.CLASSES)
                .map(given -> numbers(given, classes, "message class", kind.placeOf(TrafficWords.CLASSES)))
                .orElseGet(() -> IntStream.range(0, classes).toArray());
    }

    private static int[] numbers(List<Integer> given, int count, String what, Location place) {
        if (given.isEmpty()) {
            throw new ModelException(place, "this list needs a " + what);
        }
        for (int number : given) {
            if (number >= count) {
                throw new ModelException(
                        place, "the network has no " + what + " " + number + "; the last is " + (count - 1));
            }
        }
        return given.stream().mapToInt(Integer::intValue).distinct().toArray();
    }

    static void requireEither(Component part, SettingKey<?> one, SettingKey<?> other) {
        if (part.settings().locate(one).isPresent()
                && part.settings().locate(other).isPresent()) {
            throw new ModelException(
                    part.placeOf(other),
                    "give either " + Wording.quote(one.name()) + " or " + Wording.quote(other.name()));
        }
    }
}
