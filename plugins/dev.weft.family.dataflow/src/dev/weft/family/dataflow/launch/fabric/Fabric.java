package dev.weft.family.dataflow.launch.fabric;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.dataflow.launch.compile.Action;
import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.Routing;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** CEs and access routers on a grid, with the support logic beside them. Sites are numbered row by row. */
public final class Fabric {
    private static final int MOST_SITES = 1024;

    private final Component architecture;
    private final RouterGraph graph;
    private final List<Optional<Element>> elements = new ArrayList<>();
    private final List<Bank> banks = new ArrayList<>();
    /** By target, then by source. */
    private final int[][] hops;

    private final int[] nearestAccess;

    /** A compute element. */
    public record Element(int capacity, int pipeline, Map<String, Integer> latencies, Map<String, Integer> units) {
        Element(Settings settings) {
            this(
                    settings.get(FabricWords.INSTRUCTIONS),
                    settings.get(FabricWords.PIPELINE),
                    settings.get(FabricWords.LATENCIES),
                    settings.get(FabricWords.UNITS));
        }

        /** From an instruction's issue until its result can be used in this CE, or leaves it. */
        public int cyclesOf(Instruction instruction) {
            boolean isCustom = instruction.action() instanceof Action.Custom;
            return pipeline - 1 + (isCustom ? units : latencies).getOrDefault(instruction.opcode(), 1);
        }
    }

    /** An access router with its share of global memory. */
    public record Bank(int site, int latency, Optional<Integer> words) {}

    /** Refuses what cannot work. */
    public Fabric(Component architecture) {
        this.architecture = architecture;
        Component.Layout layout =
                architecture.layout().orElseThrow(() -> refusal("needs a grid, such as `grid 6, 6 of Compute;`"));
        if (layout.sites().size() > MOST_SITES) {
            throw new ModelException(layout.location(), "a fabric of CEs has at most " + MOST_SITES + " sites");
        }
        Stream.of(
                        FabricWords.LAUNCHER,
                        FabricWords.SCHEDULER,
                        FabricWords.FORWARDER,
                        FabricWords.ROUTERS,
                        FabricWords.COMPILER)
                .forEach(this::requireAtMostOne);
        layout.sites().forEach(this::addSite);
        if (banks.isEmpty() || banks.size() == elements.size()) {
            throw refusal("needs both `ce` and `access` parts on its grid");
        }
        graph = new RouterGraph(
                layout.rows(), layout.cols(), Topology.linksOf(architecture, layout.rows(), layout.cols()), site -> 1);
        hops = IntStream.range(0, graph.routers()).mapToObj(graph::distancesTo).toArray(int[][]::new);
        IntStream.range(0, graph.routers()).forEach(this::requireWays);
        nearestAccess = IntStream.range(0, graph.routers())
                .map(site -> banks.stream()
                        .map(Bank::site)
                        .min(Comparator.comparingInt(access -> hops(access, site)))
                        .orElseThrow())
                .toArray();
    }

    private void requireAtMostOne(String kind) {
        List<Component> parts = architecture.partsOf(kind);
        if (parts.size() > 1) {
            throw new ModelException(
                    parts.get(1).location(),
                    "a fabric has one " + Wording.quote(kind) + " part; to change it, name it "
                            + Wording.quote(parts.get(0).name()));
        }
    }

    private void addSite(Component part) {
        Settings settings = part.settings();
        if (part.kind().equals(FabricWords.ACCESS)) {
            banks.add(new Bank(
                    elements.size(), settings.get(FabricWords.BANK_LATENCY), settings.find(FabricWords.BANK_WORDS)));
            elements.add(Optional.empty());
        } else if (part.kind().equals(FabricWords.CE)) {
            elements.add(Optional.of(new Element(settings)));
        } else {
            throw new ModelException(
                    part.location(),
                    "with a `launcher`, the grid holds `ce` and `access` parts, but " + Wording.quote(part.name())
                            + " is a " + Wording.quote(part.kind()));
        }
    }

    private void requireWays(int site) {
        if (Math.max(graph.leaving(site).length, graph.entering(site).length) >= Routing.MAX_PORTS) {
            throw refusal("has " + Routing.MAX_PORTS + " links or more at " + graph.describe(site));
        }
        for (int source = 0; source < graph.routers(); source++) {
            if (hops(source, site) == RouterGraph.NONE) {
                throw refusal(
                        "has no way from " + graph.describe(source) + " to " + graph.describe(site) + "; add `links`");
            }
        }
    }

    private ModelException refusal(String reason) {
        return new ModelException(architecture.location(), Wording.quote(architecture.name()) + " " + reason);
    }

    public Component architecture() {
        return architecture;
    }

    /** A setting of the only part of a kind, which need not be there. */
    public <T> T setting(String kind, SettingKey<T> key) {
        return architecture.partsOf(kind).stream()
                .findFirst()
                .map(part -> part.settings().get(key))
                .orElseGet(() -> key.defaultValue().orElseThrow());
    }

    /** Where that setting stands, or would. */
    public Location placeOf(String kind, SettingKey<?> key) {
        return architecture.partsOf(kind).stream()
                .findFirst()
                .map(part -> part.placeOf(key))
                .orElse(architecture.location());
    }

    public RouterGraph graph() {
        return graph;
    }

    /** Empty at an access router. */
    public Optional<Element> elementAt(int site) {
        return elements.get(site);
    }

    public List<Element> elements() {
        return elements.stream().flatMap(Optional::stream).toList();
    }

    public List<Bank> banks() {
        return Collections.unmodifiableList(banks);
    }

    /** On a shortest way. */
    public int hops(int from, int to) {
        return hops[to][from];
    }

    /** Where the launcher and the forwarder meet a site's packets. */
    public int accessFor(int site) {
        return nearestAccess[site];
    }

    /** The functions for which some CE has a unit. */
    public Set<String> units() {
        return elements().stream()
                .flatMap(element -> element.units().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public String nameOf(int site) {
        return (elementAt(site).isPresent() ? "CE " : "access ") + graph.row(site) + "," + graph.col(site);
    }
}
