package dev.weft.family.dataflow.offload;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.offload.control.Rules;
import dev.weft.family.dataflow.offload.graph.Renamer;
import dev.weft.family.dataflow.offload.place.Backend;
import dev.weft.family.dataflow.offload.place.GreedyPlacer;
import dev.weft.family.dataflow.offload.place.Sites;
import dev.weft.family.dataflow.offload.place.Transport;
import dev.weft.family.dataflow.offload.run.Hardware;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.riscv.isa.Category;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A host, a controller and an array, as an architecture describes them. */
final class Platform {
    private static final Map<Category, Integer> USUAL_LATENCIES = Map.of(
            Category.INTEGER, 1,
            Category.MULTIPLY, 3,
            Category.DIVIDE, 12,
            Category.FLOAT_ADD, 3,
            Category.FLOAT_MULTIPLY, 5,
            Category.FLOAT_DIVIDE, 12,
            Category.FLOAT_OTHER, 3);
    private static final List<Category> CONTROL = List.of(Category.BRANCH, Category.JUMP);

    private final Component architecture;
    private final Component.Layout grid;
    private final List<Link> links;
    private final Hardware hardware;
    private final Rules rules;

    Platform(Component architecture) {
        this.architecture = architecture;
        grid = architecture
                .layout()
                .orElseThrow(() -> new ModelException(
                        architecture.location(), Wording.quote(architecture.name()) + " needs a `grid` of PEs"));
        if (grid.sites().size() > OffloadWords.MOST_PES) {
            throw new ModelException(
                    grid.location(),
                    "loops are offloaded to at most " + OffloadWords.MOST_PES + " PEs, and this grid has "
                            + grid.sites().size());
        }
        links = Topology.linksOf(architecture, grid.rows(), grid.cols());
        hardware = readHardware(settingsOf(OffloadWords.BACKEND), settingsOf(OffloadWords.LOAD_STORE));
        rules = readRules(settingsOf(OffloadWords.OFFLOADER));
        Energy.check(this);
    }

    Component architecture() {
        return architecture;
    }

    /** The part of each PE. */
    List<Component> pes() {
        return grid.sites();
    }

    List<Link> links() {
        return links;
    }

    Hardware hardware() {
        return hardware;
    }

    Sites sites() {
        return hardware.backend().sites();
    }

    Rules rules() {
        return rules;
    }

    double hostCpi() {
        return settingsOf(OffloadWords.HOST).get(OffloadWords.CPI);
    }

    /** Those of the only part of a kind; the defaults if there is none. */
    Settings settingsOf(String kind) {
        List<Component> parts = architecture.partsOf(kind);
        if (parts.size() > 1) {
            throw new ModelException(
                    parts.get(1).location(),
                    "there can be only one " + Wording.quote(kind) + " part; to change it, use its name "
                            + Wording.quote(parts.get(0).name()));
        }
        return parts.isEmpty() ? new Settings(Map.of()) : parts.get(0).settings();
    }

    private Hardware readHardware(Settings array, Settings memory) {
        Sites sites = new Sites(
                grid.rows(),
                grid.cols(),
                memory.get(OffloadWords.ENTRIES),
                grid.sites().stream().map(Platform::abilitiesOf).toList());
        if (sites.entries() > OffloadWords.MOST_PES) {
            throw new ModelException(
                    memory.locate(OffloadWords.ENTRIES).orElse(grid.location()),
                    "an array has at most " + OffloadWords.MOST_PES + " load/store entries, and this one has "
                            + sites.entries());
        }
        Transport transport = array.get(OffloadWords.TRANSFER) == OffloadWords.Transfer.ROW_SLICED
                ? new Transport.RowSliced(
                        sites, array.get(OffloadWords.HOP_LATENCY), array.get(OffloadWords.CROSS_LATENCY))
                : new Transport.Mesh(
                        sites,
                        new HashSet<>(links),
                        array.get(OffloadWords.HOP_LATENCY),
                        array.get(OffloadWords.CONTENTION),
                        array.get(OffloadWords.LANE_WIDTH),
                        array.get(OffloadWords.LANE_LENGTH));
        Map<Category, Integer> latencies = new EnumMap<>(USUAL_LATENCIES);
        latencies.putAll(array.get(OffloadWords.LATENCIES));
        CONTROL.forEach(category -> latencies.put(category, latencies.get(Category.INTEGER)));
        latencies.put(Category.LOAD, memory.get(OffloadWords.LATENCY));
        latencies.put(Category.STORE, memory.get(OffloadWords.LATENCY));
        return new Hardware(
                new Backend(sites, transport, latencies, array.get(OffloadWords.ENABLE_LATENCY)),
                new Hardware.Ports(
                        memory.get(OffloadWords.IDEAL) ? Integer.MAX_VALUE : memory.get(OffloadWords.PORTS),
                        memory.get(OffloadWords.LATENCY),
                        memory.get(OffloadWords.FORWARD_LATENCY),
                        memory.get(OffloadWords.CACHE_LINES),
                        memory.get(OffloadWords.LINE_BYTES),
                        memory.get(OffloadWords.MISS_LATENCY)),
                array.get(OffloadWords.BUFFER_DEPTH),
                array.get(OffloadWords.IN_FLIGHT),
                array.get(OffloadWords.LANE_WORDS),
                settingsOf(OffloadWords.OFFLOADER).get(OffloadWords.PREFETCH));
    }

    /** The integer unit also runs branches. */
    private static Set<Category> abilitiesOf(Component pe) {
        if (!pe.kind().equals(DataflowVocabulary.PE)) {
            throw new ModelException(
                    pe.location(), "only a `pe` can stand in this grid, which " + Wording.quote(pe.name()) + " is not");
        }
        Set<Category> abilities = EnumSet.noneOf(Category.class);
        abilities.addAll(pe.settings().find(OffloadWords.EXECUTES).orElse(List.copyOf(USUAL_LATENCIES.keySet())));
        if (abilities.contains(Category.INTEGER)) {
            abilities.addAll(CONTROL);
        }
        return abilities;
    }

    private static Rules readRules(Settings settings) {
        GreedyPlacer.Policy policy = new GreedyPlacer.Policy(
                settings.get(OffloadWords.REGION),
                settings.get(OffloadWords.WINDOW_ROWS),
                settings.get(OffloadWords.WINDOW_COLS));
        int reduction = Integer.SIZE - Integer.numberOfLeadingZeros(policy.windowRows() * policy.windowCols() - 1);
        return new Rules(
                settings.get(OffloadWords.TRACE_ENTRIES),
                settings.get(OffloadWords.JOIN_BACK_EDGES),
                new Rules.Profit(settings.get(OffloadWords.LEAST_SHARE), settings.get(OffloadWords.LEAST_TRIPS)),
                new Rules.Translation(
                        new Renamer.Options(
                                settings.get(OffloadWords.STATIC_FORWARDING),
                                settings.get(OffloadWords.VECTOR_LOADS) ? settings.get(OffloadWords.VECTOR_BYTES) : 0),
                        policy,
                        settings.get(OffloadWords.TILING) ? settings.get(OffloadWords.MOST_COPIES) : 1,
                        settings.get(OffloadWords.PIPELINING)),
                new Rules.Charges(
                        settings.get(OffloadWords.RENAME_CYCLES),
                        settings.get(OffloadWords.PLACE_CYCLES) + reduction,
                        settings.get(OffloadWords.CONFIGURE_CYCLES),
                        settings.get(OffloadWords.HANDOVER_CYCLES)),
                new Rules.Feedback(
                        settings.get(OffloadWords.SAMPLE_ITERATIONS), settings.get(OffloadWords.FEEDBACK_ROUNDS)),
                settings.get(OffloadWords.CONFIGURATIONS));
    }
}
