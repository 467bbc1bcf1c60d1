package dev.weft.family.pipeline.netlist;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.words.StreamWords;
import dev.weft.kernel.data.DataType;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the connections into edges, and adds the nodes for the design's data and for links. */
final class Wiring {
    private static final Pattern ELEMENT = Pattern.compile("(.*)\\[(\\d{1,9})]");

    private final Clocks clocks;
    private final Links links;
    private final List<Slot> shared;
    private final Map<String, Node> parts = new HashMap<>();
    private final List<Node> nodes;
    private final List<Edge> edges = new ArrayList<>();
    private final List<Selector> filled = new ArrayList<>();

    /** A name with perhaps one subscript. */
    private record Selector(String name, OptionalInt element) {
        static Selector of(String text) {
            Matcher matcher = ELEMENT.matcher(text);
            return matcher.matches()
                    ? new Selector(matcher.group(1), OptionalInt.of(Integer.parseInt(matcher.group(2))))
                    : new Selector(text, OptionalInt.empty());
        }

        boolean overlaps(Selector other) {
            return name.equals(other.name) && (element.isEmpty() || other.element.isEmpty() || equals(other));
        }
    }

    Wiring(Component architecture, Clocks clocks, List<Slot> shared, List<Node> declared) {
        this.clocks = clocks;
        this.shared = shared;
        links = new Links(architecture, clocks);
        nodes = new ArrayList<>(declared);
        declared.forEach(node -> parts.put(node.name(), node));
        Diagnostics errors = new Diagnostics();
        architecture.wires().forEach(wire -> errors.attempt(() -> add(wire)));
        errors.throwIfErrors();
        declared.forEach(node -> errors.attempt(() -> Coverage.check(node)));
        errors.throwIfErrors();
    }

    List<Node> nodes() {
        return nodes;
    }

    List<Edge> edges() {
        return List.copyOf(edges);
    }

    private void add(Component.Wire wire) {
        if (parts.containsKey(wire.from()) && parts.containsKey(wire.to())) {
            addNamesakes(wire, parts.get(wire.from()), parts.get(wire.to()));
            return;
        }
        Optional<End> from = end(wire, wire.from(), Direction.OUT);
        Optional<End> to = end(wire, wire.to(), Direction.IN);
        if (from.isPresent() && to.isPresent()) {
            join(wire, from.get(), to.get());
        } else if (to.isPresent()) {
            boolean spreads = hasLanes(to.get()) && !wire.settings().get(StreamWords.BROADCAST);
            End receiver = checked(wire, spreads ? to.get().spread() : to.get());
            add(wire, port(wire, wire.from(), receiver, true), receiver, receiver.token());
        } else if (from.isPresent()) {
            refuseSourceSettings(wire);
            End sender = checked(wire, from.get());
            add(wire, sender, port(wire, wire.to(), sender, false), sender.token());
        } else {
            throw new ModelException(wire.location(), "a stream needs a stage or a window at one end");
        }
    }

    private void addNamesakes(Component.Wire wire, Node from, Node to) {
        List<String> names = from.ports().stream()
                .filter(port -> port.direction() == Direction.OUT)
                .map(Slot::name)
                .filter(name -> Slot.named(to.ports(), name)
                        .filter(port -> port.direction() == Direction.IN)
                        .isPresent())
                .toList();
        if (names.isEmpty()) {
            throw new ModelException(
                    wire.location(),
                    "no output of " + from.describe() + " has the name of an input of " + to.describe()
                            + "; name the ports, as in `a.y -> b.x`");
        }
        for (String name : names) {
            join(
                    wire,
                    end(wire, from.name() + "." + name, Direction.OUT).orElseThrow(),
                    end(wire, to.name() + "." + name, Direction.IN).orElseThrow());
        }
    }

    /** Empty for the design's data. */
    private Optional<End> end(Component.Wire wire, String path, Direction wanted) {
        String[] steps = path.split("\\.");
        if (steps.length == 1 && Slot.named(shared, Selector.of(path).name()).isPresent()) {
            return Optional.empty();
        }
        Node node = parts.get(steps[0]);
        Selector selector = Selector.of(steps[steps.length - 1]);
        Slot port = Optional.ofNullable(steps.length == 2 ? node : null)
                .flatMap(owner -> Slot.named(owner.ports(), selector.name()))
                .filter(slot -> slot.direction() == wanted)
                .orElseThrow(() -> new ModelException(
                        wire.location(),
                        "a stream " + (wanted == Direction.OUT ? "starts at an `out`" : "ends at an `in`")
                                + " port of a stage or window, which " + Wording.quote(path) + " is not"));
        boolean isSpread = wanted == Direction.OUT
                && node.code().filter(code -> code.isAssignedInLanes(port)).isPresent();
        return Optional.of(new End(node, Optional.of(port), selector.element(), isSpread));
    }

    private static boolean hasLanes(End end) {
        return end.node().code().filter(code -> code.lanes().isPresent()).isPresent();
    }

    private void join(Component.Wire wire, End from, End to) {
        refuseSourceSettings(wire);
        DataType token = checked(wire, from).token();
        boolean spreads = hasLanes(to) && (to.element().isPresent() || !token.equals(to.token()));
        End receiver = checked(wire, spreads ? to.spread() : to);
        if (!token.equals(receiver.token())) {
            throw new ModelException(
                    wire.location(),
                    Wording.quote(from) + " sends " + Wording.quote(token) + ", but " + Wording.quote(to) + " takes "
                            + Wording.quote(receiver.token())
                            + (spreads && to.element().isEmpty() ? " or " + Wording.quote(to.token()) : ""));
        }
        add(wire, from, receiver, token);
    }

    private static End checked(Component.Wire wire, End end) {
        requireElement(wire, end.element(), end.portType());
        if (end.token().size() == 0) {
            throw new ModelException(wire.location(), Wording.quote(end) + " has no elements to stream");
        }
        return end;
    }

    private static void requireElement(Component.Wire wire, OptionalInt element, DataType type) {
        if (element.isPresent()
                && (type.isScalar() || element.getAsInt() >= type.shape().get(0))) {
            throw new ModelException(
                    wire.location(), "a port of " + Wording.quote(type) + " has no element " + element.getAsInt());
        }
    }

    private static void refuseSourceSettings(Component.Wire wire) {
        for (SettingKey<?> key : List.<SettingKey<?>>of(StreamWords.RATE, StreamWords.BROADCAST)) {
            wire.settings().locate(key).ifPresent(place -> {
                throw new ModelException(
                        place, Wording.quote(key.name()) + " is only for a stream from the design's data");
            });
        }
    }

    /** Makes the node that streams some of the design's data to or from a peer. */
    private End port(Component.Wire wire, String path, End peer, boolean isSource) {
        Role.Extent extent = extent(wire, Selector.of(path), peer);
        if (extent.data().direction() == Direction.IN && !isSource) {
            throw new ModelException(wire.location(), Wording.quote(path) + " is an input, so no stream can end there");
        }
        if (!isSource) {
            if (filled.stream().anyMatch(Selector.of(path)::overlaps)) {
                throw new ModelException(wire.location(), "another stream already fills " + Wording.quote(path));
            }
            filled.add(Selector.of(path));
        }
        Domain domain = peer.node().timing().domain();
        Location ratePlace = wire.settings().locate(StreamWords.RATE).orElse(wire.location());
        double pace = clocks.pace(wire.settings().find(StreamWords.RATE), domain.period(), ratePlace);
        Node node = new Node(
                path,
                wire.location(),
                new Timing(domain, 0, domain.period(), pace),
                isSource ? new Role.Source(extent) : new Role.Sink(extent));
        nodes.add(node);
        return End.of(node);
    }

    private Role.Extent extent(Component.Wire wire, Selector selector, End peer) {
        Slot data = Slot.named(shared, selector.name()).orElseThrow();
        requireElement(wire, selector.element(), data.type());
        DataType type = selector.element().isPresent() ? data.type().row() : data.type();
        DataType token = peer.token();
        if (!type.element().equals(token.element()) || type.size() % token.size() != 0) {
            throw new ModelException(
                    wire.location(),
                    Wording.quote(data.name()) + " is " + Wording.quote(type) + ", which is no whole number of the "
                            + Wording.quote(token) + " of " + Wording.quote(peer));
        }
        return new Role.Extent(data, selector.element().orElse(0) * type.size(), type.size() / token.size());
    }

    private void add(Component.Wire wire, End from, End to, DataType token) {
        Settings settings = wire.settings();
        int shift = settings.get(StreamWords.SHIFT);
        if (shift != 0 && token.isScalar()) {
            throw new ModelException(
                    settings.locate(StreamWords.SHIFT).orElseThrow(),
                    "`shift` moves a token between lanes, but " + Wording.quote(from) + " sends a single value");
        }
        End sender = from;
        Optional<Node> transfer = links.transfer(wire, from.node(), to.node(), token);
        if (transfer.isPresent()) {
            nodes.add(transfer.get());
            sender = End.of(transfer.get());
            add(new Edge(from, sender, token, 0, 0, 0, wire.location()));
        }
        int depth = settings.get(StreamWords.DEPTH);
        add(new Edge(sender, to, token, depth, settings.get(StreamWords.INITIAL), shift, wire.location()));
    }

    private void add(Edge edge) {
        Node.join(edge);
        edges.add(edge);
    }
}
