package dev.weft.family.network;

import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.engine.vocabulary.Words;
import dev.weft.interconnect.routing.RoutingAlgorithm;
import dev.weft.interconnect.wormhole.RouterDesign;

/** The words that all facets share. */
public final class NetworkVocabulary {
    public static final String TILE = "tile";

    public static final SettingKey<RoutingAlgorithm> ROUTING = SettingKey.optional(
            "routing",
            SettingType.choice(RoutingAlgorithm.class),
            "How packets find their way. Unless set: `xy` on a mesh or torus, and else `up_down` or `shortest`.");
    public static final SettingKey<Integer> VCS =
            integer("vcs", 1, RouterDesign.MAX_VCS, 4, "The virtual channels of a port, for all classes together.");
    public static final SettingKey<Integer> CLASSES =
            integer("classes", 1, RouterDesign.MAX_VCS, 1, "The message classes, which share no virtual channel.");
    public static final SettingKey<Integer> DEPTH =
            integer("depth", 1, 1024, 4, "The flits that a virtual channel holds.");
    public static final SettingKey<Integer> WIDTH = integer("width", 1, 65_536, 128, "The bits of a link.");
    public static final SettingKey<Integer> HEADER_BITS =
            integer("header_bits", 0, 65_536, 0, "What a packet carries beside its payload.");
    public static final SettingKey<Integer> PORTS = SettingKey.optional(
            "ports",
            SettingType.integer(1, 64),
            "The ports of a router, which its links and terminals must not exceed.");
    public static final SettingKey<Integer> ROUTE_CYCLES =
            stage("route_cycles", 0, 0, "The time to route a head; 0 if that is done a hop ahead.");
    public static final SettingKey<Integer> VC_CYCLES =
            stage("vc_cycles", 0, 1, "The time to allocate a virtual channel; 0 if that is done with the switch.");
    public static final SettingKey<Integer> SWITCH_CYCLES =
            stage("switch_cycles", 1, 1, "The time to allocate the switch.");
    public static final SettingKey<Integer> CROSSBAR_CYCLES =
            stage("crossbar_cycles", 0, 1, "The time to cross the switch.");
    public static final SettingKey<Integer> LINK_CYCLES = stage("link_cycles", 0, 1, "The time on a link.");
    public static final SettingKey<Integer> CREDIT_CYCLES =
            stage("credit_cycles", 0, 1, "What a credit takes beyond its way back.");
    public static final SettingKey<Integer> INJECTION_CYCLES =
            stage("injection_cycles", 1, 2, "The time from a terminal into its router.");
    public static final SettingKey<Integer> TERMINALS =
            integer("terminals", 0, 32, 1, "The ports through which the tile reaches its router.");
    public static final SettingKey<Long> MAX_CYCLES = SettingKey.withDefault(
            "max_cycles",
            SettingType.number(1, 1e13).map(Double::longValue),
            1_000_000_000L,
            "A run that has not ended by this cycle is an error.");

    public static final Metric CYCLES = Metric.of("cycles", "The cycles that were simulated.");
    public static final Metric LATENCY =
            Metric.of("latency", "The mean cycles from a packet's creation to the arrival of its tail.");
    public static final Metric PACKETS = Metric.of("packets", "The packets that arrived.");
    public static final Metric FLIT_HOPS = Metric.of("flit_hops", "The links crossed, summed over all flits.");
    public static final Metric LINK_LOAD = Metric.of("link_load", "The flits a cycle on the busiest link.");
    public static final Metric UTILISATION = Metric.of("utilisation", "The mean share of time that cores are busy.");
    public static final Metric CORES = Metric.of("cores", "The cores that are in use.");
    public static final Metric ROUTERS = Metric.of("routers", "The routers of the network.");

    private NetworkVocabulary() {}

    public static SettingKey<Integer> integer(String name, int least, int most, int usual, String help) {
        return SettingKey.withDefault(name, SettingType.integer(least, most), usual, help);
    }

    private static SettingKey<Integer> stage(String name, int least, int usual, String help) {
        return integer(name, least, 64, usual, help);
    }

    static Vocabulary assemble() {
        Words words = new Words();
        words.architecture()
                .settings(ROUTING, VCS, CLASSES, DEPTH, WIDTH, HEADER_BITS, PORTS)
                .settings(ROUTE_CYCLES, VC_CYCLES, SWITCH_CYCLES, CROSSBAR_CYCLES, LINK_CYCLES)
                .settings(CREDIT_CYCLES, INJECTION_CYCLES);
        words.site().settings(TERMINALS);
        words.design().settings(MAX_CYCLES);
        words.metrics(CYCLES, LATENCY);
        Facets.ALL.forEach(facet -> facet.declare(words));
        words.metrics(UTILISATION, CORES, PACKETS, FLIT_HOPS, LINK_LOAD, ROUTERS);
        words.architecture().parts(words.site().kind(TILE, "What stands at a site of the grid, beside its router."));
        return words.build(
                words.architecture()
                        .kind("architecture", "Routers on a grid.", PartKind.Form.GRID, PartKind.Form.LINKS),
                words.design().kind("design", "What happens on the network."),
                Topology.words());
    }
}
