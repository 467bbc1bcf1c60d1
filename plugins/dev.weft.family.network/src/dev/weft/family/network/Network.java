package dev.weft.family.network;

import static dev.weft.family.network.NetworkVocabulary.CLASSES;
import static dev.weft.family.network.NetworkVocabulary.DEPTH;
import static dev.weft.family.network.NetworkVocabulary.PORTS;
import static dev.weft.family.network.NetworkVocabulary.ROUTING;
import static dev.weft.family.network.NetworkVocabulary.VCS;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.ChannelDependences;
import dev.weft.interconnect.routing.Routing;
import dev.weft.interconnect.routing.RoutingAlgorithm;
import dev.weft.interconnect.wormhole.Gate;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.interconnect.wormhole.WormholeNetwork;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** An architecture's routers, links and routing, checked. It holds no state of a simulation. */
public final class Network {
    public static final int MAX_ROUTERS = 4096;

    private static final int MAX_BUFFERED_FLITS = 1 << 24;
    private static final int MAX_CHANNELS = 1 << 21;

    private final Component architecture;
    private final RouterGraph graph;
    private final RouterDesign design;
    private final RoutingAlgorithm algorithm;
    private final Routing routing;

    /** One kind of router. */
    public interface Routers {
        /** An empty network of them, at cycle 0. */
        default Interconnect build() {
            return build(Optional.empty());
        }

        Interconnect build(Optional<Gate> gate);

        /** The payload and header bits that a flit carries. */
        int flitBits();

        /** For a summary: "4 virtual channels of 4 flits, 4 cycles a hop". */
        String describe();
    }

    private final class Wormhole implements Routers {
        @Override
        public Interconnect build(Optional<Gate> gate) {
            return new WormholeNetwork(graph, routing, design, gate);
        }

        @Override
        public int flitBits() {
            return architecture.settings().get(NetworkVocabulary.WIDTH);
        }

        @Override
        public String describe() {
            return Wording.count(design.vcs(), "virtual channel") + " of " + Wording.count(design.depth(), "flit")
                    + ", " + Wording.count(design.pipeline().hop(), "cycle") + " a hop";
        }
    }

    private Network(Component architecture, int rows, int cols, IntUnaryOperator terminals, Location place) {
        this.architecture = architecture;
        if ((long) rows * cols > MAX_ROUTERS) {
            throw new ModelException(
                    place, "a network has at most " + MAX_ROUTERS + " routers, but this has " + (long) rows * cols);
        }
        graph = new RouterGraph(rows, cols, Topology.linksOf(architecture, rows, cols), terminals);
        if (graph.terminals() == 0) {
            throw new ModelException(place, "no tile has a terminal");
        }
        design = designOf(architecture.settings());
        checkSizes(place);
        algorithm = architecture.settings().find(ROUTING).orElseGet(() -> RoutingAlgorithm.suiting(graph));
        algorithm.missingLink(graph).ifPresent(link -> {
            throw new ModelException(
                    placeOf(ROUTING),
                    routingName() + " routing needs a link from " + graph.describe(link.from()) + " to "
                            + graph.describe(link.to()) + "; add `links mesh;`, or route with `up_down` or `shortest`");
        });
        routing = algorithm.on(graph, design.vcs() / design.classes());
        if (!algorithm.needsMesh()) {
            requireWays();
        }
    }

    /** Throws a {@link ModelException} if the architecture has no grid, or cannot work. */
    public static Network of(Component architecture) {
        Component.Layout layout = architecture
                .layout()
                .orElseThrow(() -> new ModelException(
                        architecture.location(),
                        Wording.quote(architecture.name()) + " needs a grid, as in `tile T; grid 4, 4 of T;`"));
        for (Component site : layout.sites()) {
            if (!site.kind().equals(NetworkVocabulary.TILE)) {
                throw new ModelException(
                        layout.location(),
                        "a grid holds tiles, but " + Wording.quote(site.name()) + " is a "
                                + Wording.quote(site.kind()));
            }
        }
        return new Network(
                architecture,
                layout.rows(),
                layout.cols(),
                router -> layout.sites().get(router).settings().get(NetworkVocabulary.TERMINALS),
                layout.location());
    }

    /** For an architecture that has no grid of its own: one of a given size, with a terminal at each router. */
    public static Network sized(Component architecture, int rows, int cols) {
        return new Network(architecture, rows, cols, router -> 1, architecture.location());
    }

    private static RouterDesign designOf(Settings settings) {
        return new RouterDesign(
                settings.get(VCS),
                settings.get(CLASSES),
                settings.get(DEPTH),
                new RouterDesign.Pipeline(
                        settings.get(NetworkVocabulary.ROUTE_CYCLES),
                        settings.get(NetworkVocabulary.VC_CYCLES),
                        settings.get(NetworkVocabulary.SWITCH_CYCLES),
                        settings.get(NetworkVocabulary.CROSSBAR_CYCLES),
                        settings.get(NetworkVocabulary.LINK_CYCLES),
                        settings.get(NetworkVocabulary.CREDIT_CYCLES),
                        settings.get(NetworkVocabulary.INJECTION_CYCLES)));
    }

    private void checkSizes(Location place) {
        if (design.classes() > design.vcs()) {
            throw new ModelException(
                    placeOf(CLASSES),
                    "each of the " + design.classes() + " classes needs a virtual channel, but `vcs` is "
                            + design.vcs());
        }
        long channels = (long) graph.channels() * design.vcs();
        if (channels > MAX_CHANNELS || channels * design.depth() > MAX_BUFFERED_FLITS) {
            throw new ModelException(
                    place,
                    "a network has at most " + MAX_CHANNELS + " virtual channels and room for " + MAX_BUFFERED_FLITS
                            + " flits, but this has " + channels + " and " + channels * design.depth());
        }
        Optional<Integer> ports = architecture.settings().find(PORTS);
        for (int router = 0; router < graph.routers(); router++) {
            int links = Math.max(graph.leaving(router).length, graph.entering(router).length);
            if (links > Routing.MAX_PORTS) {
                throw new ModelException(
                        place,
                        "at most " + Routing.MAX_PORTS + " links enter or leave a router, but " + graph.describe(router)
                                + " has " + links);
            }
            if (ports.isPresent() && links + graph.terminalsAt(router) > ports.get()) {
                throw new ModelException(
                        placeOf(PORTS),
                        "a router has " + Wording.count(ports.get(), "port") + ", but " + graph.describe(router)
                                + " has "
                                + Wording.count(links, "link") + " and "
                                + Wording.count(graph.terminalsAt(router), "terminal"));
            }
        }
    }

    private void requireWays() {
        for (int target = 0; target < graph.routers(); target++) {
            for (int source = 0; source < graph.routers() && graph.terminalsAt(target) > 0; source++) {
                if (source != target
                        && graph.terminalsAt(source) > 0
                        && routing.options(source, Routing.START, 0, target) == 0) {
                    boolean isLinked = graph.distancesTo(target)[source] != RouterGraph.NONE;
                    throw new ModelException(
                            placeOf(ROUTING),
                            (isLinked ? routingName() + " routing has no way" : "no links lead") + " from "
                                    + graph.describe(source) + " to " + graph.describe(target)
                                    + (isLinked ? "; try `shortest`" : "; add `links`, or set `terminals = 0`"));
                }
            }
        }
    }

    /** Where a setting of the architecture is given, or else the architecture. */
    public Location placeOf(SettingKey<?> setting) {
        return architecture.placeOf(setting);
    }

    /** Warns of a cycle of channels in which the routing can deadlock. */
    public void warnOfDeadlock(Diagnostics warnings) {
        List<Integer> cycle = ChannelDependences.cycle(graph, routing);
        if (!cycle.isEmpty()) {
            String routers = cycle.stream()
                    .map(link -> graph.describe(graph.links().get(link).from()) + " -> ")
                    .collect(Collectors.joining());
            warnings.warning(
                    placeOf(ROUTING),
                    routingName() + " routing can deadlock on the channels " + routers
                            + graph.describe(graph.links().get(cycle.get(0)).from()) + "; "
                            + (algorithm.needsMesh()
                                    ? "give each message class 2 virtual channels or more"
                                    : "`up_down` cannot, where links go both ways"));
        }
    }

    private String routingName() {
        return Wording.quote(algorithm.name().toLowerCase(Locale.ROOT));
    }

    public Component architecture() {
        return architecture;
    }

    public RouterGraph graph() {
        return graph;
    }

    public Routing routing() {
        return routing;
    }

    /** The buffers and stages that the architecture sets. */
    public RouterDesign design() {
        return design;
    }

    /** The tile at a router, if the architecture has a grid. */
    public Optional<Component> tileAt(int router) {
        return architecture.layout().map(layout -> layout.sites().get(router));
    }

    /** Those of the first facet that has its own, or else wormhole routers. */
    public Routers routers() {
        return Facets.ALL.stream()
                .flatMap(facet -> facet.routers(this).stream())
                .findFirst()
                .orElseGet(Wormhole::new);
    }

    /** Its routers behind a gate. */
    public Interconnect buildWith(Gate gate) {
        return routers().build(Optional.of(gate));
    }

    /** The flits of a packet with a payload and its header. Ask once for each size, not for each packet. */
    public int flitsOf(long payloadBits) {
        long bits = payloadBits + architecture.settings().get(NetworkVocabulary.HEADER_BITS);
        return Math.toIntExact(Math.max(1, -Math.floorDiv(-bits, routers().flitBits())));
    }

    public String describe() {
        return graph.rows() + "x" + graph.cols() + ", " + algorithm.name().toLowerCase(Locale.ROOT) + " routing, "
                + routers().describe();
    }
}
