package dev.weft.family.network.jobs;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.grid.Link;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Wording;
import dev.weft.report.Picture;
import dev.weft.report.PlainDetails;
import dev.weft.report.Sheet;
import dev.weft.report.StillSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The metrics, text, JSON and pictures of a run that has ended.
 *
 * @param packets empty where the scheme has an overlay
 */
record JobReport(Network network, Scheme scheme, Optional<NetworkRun> packets) {
    private static final Metric JOBS = Metric.of("jobs", "The jobs that ran to their end.");
    private static final Metric JOB_CYCLES = Metric.of("job_cycles", "The sum of the sizes of those jobs.");
    private static final Metric TRANSFERS = Metric.of("job_transfers", "How often a job moved between queues.");
    private static final Metric LEFT = Metric.of("jobs_left", "The jobs that wait for halted cores at the end.");
    private static final Metric SPILLED = Metric.of("jobs_spilled", "The pushes that found a hardware stack full.");
    private static final Metric RESTARTED =
            Metric.of("jobs_restarted", "The jobs that began again because their core broke.");
    private static final Metric FAULTS = Metric.of("faults", "The faults that struck before the run ended.");
    private static final Metric RECONFIGURATIONS =
            Metric.of("reconfigurations", "The cycles of the overlay that were spent on a new tree.");
    private static final Metric CUT_OFF = Metric.of("cut_off", "The whole nodes that have no way to the root.");
    private static final Metric BASELINE_CYCLES =
            Metric.of("baseline_scheme_cycles", "The cycles of the same jobs under `baseline_scheme`.");
    private static final Metric GAIN = Metric.of("scheme_gain", "The percentage of those cycles that is saved.");

    static final List<Metric> METRICS = List.of(
            BASELINE_CYCLES,
            GAIN,
            JOBS,
            JOB_CYCLES,
            TRANSFERS,
            LEFT,
            SPILLED,
            RESTARTED,
            FAULTS,
            RECONFIGURATIONS,
            CUT_OFF);

    private static final int MOST_LISTED = 8;
    private static final String HEAT = "share of time in jobs";

    void addTo(Findings findings) {
        packets.ifPresent(run -> run.report(findings));
        long work = tiles().mapToLong(scheme.cores::busyCycles).sum();
        int cores = Site.coresIn(network.graph()).length;
        findings.put(NetworkVocabulary.CYCLES, scheme.cycles());
        findings.put(NetworkVocabulary.CORES, cores);
        findings.put(NetworkVocabulary.UTILISATION, shareOfRun(work) / cores);
        findings.put(JOBS, scheme.cores.finished());
        findings.put(JOB_CYCLES, work);
        findings.put(TRANSFERS, scheme.transfers());
        findings.put(LEFT, scheme.held().count());
        findings.put(RESTARTED, scheme.restarts());
        findings.put(FAULTS, scheme.struck().size());
        overlay().ifPresent(overlay -> {
            findings.put(SPILLED, overlay.spilled());
            findings.put(RECONFIGURATIONS, overlay.reconfigurations());
            findings.put(CUT_OFF, tiles().filter(scheme::isCutOff).count());
        });
        JsonObject fields = new JsonObject();
        JsonArray tiles = new JsonArray();
        tiles().mapToObj(this::jsonOf).forEach(tiles::add);
        fields.add("tiles", tiles);
        Sheet sheet = new StillSheet("jobs", "Job queues", describe(), pictures(), Optional.empty());
        findings.setDetails(new PlainDetails(summary(), List.of(), fields, List.of(sheet), Optional.empty()));
    }

    void addGain(JobReport baseline, Findings findings) {
        long cycles = baseline.scheme.cycles();
        findings.put(BASELINE_CYCLES, cycles);
        int jobs = baseline.scheme.cores.finished();
        if (jobs != scheme.cores.finished()) {
            findings.note("no `scheme_gain`, since halted cores let the baseline run " + Wording.count(jobs, "job"));
        } else if (cycles > 0) {
            findings.put(GAIN, 100.0 * (cycles - scheme.cycles()) / cycles);
        }
    }

    /** The first job, transfer or flit that went wrong. */
    Optional<String> fault() {
        return scheme.audit.verdict(scheme.held()).or(() -> packets.flatMap(NetworkRun::audit));
    }

    private IntStream tiles() {
        return IntStream.range(0, network.graph().routers());
    }

    private Optional<TreeBalancing> overlay() {
        return scheme instanceof TreeBalancing overlay ? Optional.of(overlay) : Optional.empty();
    }

    private double shareOfRun(long cycles) {
        return cycles / (double) Math.max(1, scheme.cycles());
    }

    private String describe() {
        QueueDesign design = scheme.design;
        return design.scheme().word() + ", "
                + switch (design.scheme()) {
                    case TREE, LOCAL_TREE ->
                        "stacks of " + design.capacity() + " jobs, a step every "
                                + Wording.count(design.period(), "cycle");
                    case STEALING -> "a lock is held for " + Wording.count(design.accessCycles(), "cycle");
                    case CENTRAL ->
                        "at " + network.graph().describe(design.root()) + ", "
                                + Wording.count(design.serviceCycles(), "cycle") + " a job, " + design.prefetch()
                                + " fetched ahead";
                };
    }

    private List<Details.Line> summary() {
        RouterGraph graph = network.graph();
        List<Details.Line> lines = new ArrayList<>();
        lines.add(new Details.Line(
                "network", packets.isPresent() ? network.describe() : graph.rows() + "x" + graph.cols()));
        lines.add(new Details.Line("queues", describe()));
        addList(
                lines,
                "start",
                scheme.homes().size() > MOST_LISTED
                        ? Stream.of("jobs on " + scheme.homes().size() + " cores")
                        : scheme.homes().stream().map(core -> "jobs on " + graph.describe(core)));
        overlay()
                .map(TreeBalancing::tree)
                .ifPresent(tree -> lines.add(
                        new Details.Line("root", nameOf(tree.root()) + ", and next " + nameOf(tree.candidate()))));
        addList(lines, "broken", scheme.struck().stream().map(fault -> fault.describe(graph)));
        addList(lines, "cut off", tiles().filter(scheme::isCutOff).mapToObj(graph::describe));
        return lines;
    }

    private String nameOf(int node) {
        return node == OverlayTree.NONE ? "none" : network.graph().describe(node);
    }

    private static void addList(List<Details.Line> lines, String label, Stream<String> items) {
        List<String> all = items.toList();
        if (!all.isEmpty()) {
            String more = all.size() > MOST_LISTED ? "; and " + (all.size() - MOST_LISTED) + " more" : "";
            lines.add(new Details.Line(
                    label, String.join("; ", all.subList(0, Math.min(MOST_LISTED, all.size()))) + more));
        }
    }

    private JsonObject jsonOf(int tile) {
        JsonObject json = new JsonObject();
        json.addProperty("row", network.graph().row(tile));
        json.addProperty("col", network.graph().col(tile));
        json.addProperty("core", scheme.cores.state(tile).name().toLowerCase(Locale.ROOT));
        json.addProperty("jobs", scheme.cores.finished(tile));
        json.addProperty("busy_cycles", scheme.cores.busyCycles(tile));
        json.addProperty("queued", scheme.length(tile));
        overlay().map(TreeBalancing::tree).ifPresent(tree -> {
            json.addProperty("node", tree.isDead(tile) ? "failed" : scheme.isCutOff(tile) ? "cut_off" : "connected");
            if (tree.distance(tile) != OverlayTree.NONE) {
                json.addProperty("distance", tree.distance(tile));
            }
            if (tree.parent(tile) != OverlayTree.NONE) {
                JsonArray parent = new JsonArray();
                parent.add(network.graph().row(tree.parent(tile)));
                parent.add(network.graph().col(tree.parent(tile)));
                json.add("parent", parent);
            }
        });
        return json;
    }

    private List<Picture> pictures() {
        NetworkDrawing drawing = NetworkDrawing.of(network).withSites(this::siteOf, HEAT);
        if (packets.isPresent()) {
            return List.of(drawing.withLoads(packets.get().linkLoads(), "flits a cycle")
                    .picture());
        }
        TreeBalancing overlay = overlay().orElseThrow();
        RouterGraph graph = network.graph();
        List<Link> branches = tiles().filter(node -> overlay.tree().parent(node) != OverlayTree.NONE)
                .mapToObj(node -> new Link(node, overlay.tree().parent(node)))
                .toList();
        NetworkDrawing tree = new NetworkDrawing(
                new RouterGraph(graph.rows(), graph.cols(), branches, graph::terminalsAt),
                this::siteOf,
                new double[0],
                "",
                HEAT);
        return List.of(
                new Picture("tree", "Tree", Picture.Role.HARDWARE, slot -> tree.scene()),
                drawing.withLoads(overlay.carried(), "jobs carried").picture());
    }

    private NetworkDrawing.Site siteOf(int tile) {
        double share = shareOfRun(scheme.cores.busyCycles(tile));
        List<String> lines = new ArrayList<>();
        if (scheme.cores.state(tile) == Cores.State.HALTED) {
            lines.addAll(List.of("halted", scheme.length(tile) + " left"));
        } else if (scheme.cores.state(tile) != Cores.State.ABSENT) {
            lines.addAll(List.of(Math.round(100 * share) + "%", Wording.count(scheme.cores.finished(tile), "job")));
        }
        roleOf(tile).ifPresent(lines::add);
        return new NetworkDrawing.Site(lines, List.of(), share);
    }

    private Optional<String> roleOf(int tile) {
        Optional<OverlayTree> tree = overlay().map(TreeBalancing::tree);
        if (tree.filter(nodes -> nodes.isDead(tile)).isPresent()) {
            return Optional.of("no node");
        }
        if (tree.filter(nodes -> nodes.root() == tile).isPresent()) {
            return Optional.of("root");
        }
        if (scheme.cores.state(tile) == Cores.State.FAILED) {
            return Optional.of("no core");
        }
        if (scheme.isCutOff(tile)) {
            return Optional.of("cut off");
        }
        return Optional.of("queue").filter(role -> scheme instanceof CentralQueue && tile == scheme.design.root());
    }
}
