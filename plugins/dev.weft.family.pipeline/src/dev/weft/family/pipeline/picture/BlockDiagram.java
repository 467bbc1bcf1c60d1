package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.netlist.Bank;
import dev.weft.family.pipeline.netlist.Domain;
import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import dev.weft.family.pipeline.sim.Tally;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Sketch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A pipeline as blocks and streams. After a run, it shows where the time went and how full the streams were. */
final class BlockDiagram {
    private static final Pen OUTLINE = new Pen(Palette.MUTED, 1);
    private static final Pen BOTTLENECK = new Pen(Palette.CRITICAL, 2.5);
    private static final Pen STREAM = new Pen(Palette.INK, 1.1);
    private static final Pen FULL = new Pen(new Rgb(0xB45309), 2);
    private static final Pen ACCESS = new Pen(Palette.MUTED, 1, true);
    private static final double SQUARE = 3;
    private static final double ROUND = 12;
    private static final double TINT = 0.86;
    private static final int MOST_LISTED = 4;

    private final Netlist netlist;
    private final Optional<Run> run;
    private final List<Block> blocks;
    private final List<Domain> domains;
    private final List<Card> cards = new ArrayList<>();
    private final List<NodeGraph.Arc> arcs = new ArrayList<>();

    BlockDiagram(Netlist netlist, Optional<Run> run) {
        this.netlist = netlist;
        this.run = run;
        blocks = Block.of(netlist);
        domains = blocks.stream()
                .flatMap(block -> block.nodes().stream())
                .filter(Node::isPart)
                .map(node -> node.timing().domain())
                .distinct()
                .toList();
        blocks.forEach(block -> cards.add(card(block)));
        Map<Node, Integer> positions = Block.positions(blocks);
        for (int from = 0; from < blocks.size(); from++) {
            int sender = from;
            blocks.get(from)
                    .outputs()
                    .collect(Collectors.groupingBy(
                            edge -> positions.get(edge.to().node()), TreeMap::new, Collectors.toList()))
                    .forEach((receiver, edges) -> arcs.add(stream(sender, receiver, edges)));
        }
        sharedMemories(netlist).forEach(this::addMemory);
    }

    private static List<Bank> sharedMemories(Netlist netlist) {
        return netlist.banks().stream().filter(bank -> bank.stage().isEmpty()).toList();
    }

    /** By the names of its nodes. */
    static Map<String, Location> sources(Netlist netlist) {
        Map<String, Location> sources = new LinkedHashMap<>();
        Block.of(netlist)
                .forEach(block -> sources.put(block.name(), block.first().location()));
        sharedMemories(netlist)
                .forEach(bank -> sources.put(bank.name(), bank.part().location()));
        return sources;
    }

    NodeGraph graph() {
        return new NodeGraph("pipeline", cards.stream().map(Card::node).toList(), arcs);
    }

    private Card card(Block block) {
        Node first = block.first();
        List<String> lines = new ArrayList<>(new Facts(netlist).of(block));
        List<Domain> own = block.nodes().stream()
                .map(node -> node.timing().domain())
                .distinct()
                .toList();
        if (first.isPart() && (domains.size() > 1 || !own.get(0).isClock())) {
            lines.add("on " + own.stream().map(Domain::name).collect(Collectors.joining(", ")));
        }
        List<Double> shares = run.map(ran -> State.ALL.stream()
                        .map(state -> ran.share(block.nodes(), state))
                        .toList())
                .orElse(List.of());
        List<String> spent = IntStream.range(0, shares.size())
                .filter(state -> state == 0 || shares.get(state) > 0)
                .mapToObj(state -> State.ALL.get(state).word() + " " + percent(shares.get(state)))
                .toList();
        for (int at = 0; at < spent.size(); at += 2) {
            lines.add(String.join(", ", spent.subList(at, Math.min(spent.size(), at + 2))));
        }
        // The design's data may lie on a host, but takes none of its time.
        boolean works = first.isPart()
                || first.role() instanceof Role.Transfer
                || own.get(0).isClock();
        boolean limits = run.filter(ran -> works && !Collections.disjoint(ran.bottleneck(), block.nodes()))
                .isPresent();
        Rgb fill = first.isPart()
                ? fill(own.get(0))
                : first.role() instanceof Role.Transfer ? Palette.FAINT : Palette.PAPER;
        boolean hasLanes =
                first.code().filter(code -> code.lanes().orElse(1) > 1).isPresent();
        return new Card(
                node(block.name(), block.label(), lines, fill, limits ? BOTTLENECK : OUTLINE),
                lines,
                shares,
                first.isPart() ? SQUARE : ROUND,
                hasLanes || block.nodes().size() > 1);
    }

    private static NodeGraph.Node node(String name, String label, List<String> lines, Rgb fill, Pen pen) {
        String tip = name + "\n" + String.join("\n", lines);
        return new NodeGraph.Node(name, label, String.join("; ", lines), tip, fill, pen, Map.of());
    }

    /** Only all is 100%, and only nothing is 0%. */
    private static String percent(double share) {
        long rounded = Math.round(100 * share);
        return (rounded == 0 && share > 0 ? "<1" : rounded == 100 && share < 1 ? ">99" : rounded) + "%";
    }

    private Rgb fill(Domain domain) {
        // Every other colour of the series, since its greens would pass for memories.
        return Palette.series(2 * domains.indexOf(domain)).towards(Palette.PAPER, TINT);
    }

    /** Of several streams, the label tells of the one that was fullest on average. */
    private NodeGraph.Arc stream(int from, int to, List<Edge> edges) {
        Edge fullest = Collections.max(edges, Comparator.comparingDouble(edge -> traffic(edge)
                .map(traffic -> traffic.mean() / edge.capacity())
                .orElse((double) edge.capacity())));
        String label = (edges.size() > 1 ? edges.size() + " streams, " : "")
                + traffic(fullest)
                        .map(traffic -> traffic.peak() + "/" + fullest.capacity() + ", mean " + tenths(traffic.mean()))
                        .orElse("holds " + fullest.capacity());
        String tip = edges.stream().limit(MOST_LISTED).map(this::describe).collect(Collectors.joining("\n"))
                + (edges.size() > MOST_LISTED ? "\nand " + (edges.size() - MOST_LISTED) + " more" : "");
        boolean ranFull = edges.stream()
                .anyMatch(edge -> edge.depth() > 0
                        && traffic(edge)
                                .filter(traffic -> traffic.peak() == edge.capacity())
                                .isPresent());
        return new NodeGraph.Arc(from, to, label, tip, ranFull ? FULL : STREAM, to <= from, Map.of());
    }

    private Optional<Tally.Traffic> traffic(Edge edge) {
        return run.map(ran -> ran.tally().traffic().get(edge));
    }

    private static String tenths(double number) {
        return String.format(Locale.ROOT, "%.1f", number);
    }

    private String describe(Edge edge) {
        return edge + ": " + edge.token() + ", room for " + edge.capacity()
                + (edge.shift() == 0 ? "" : ", shifted by " + Wording.count(edge.shift(), "lane"))
                + traffic(edge)
                        .map(traffic -> "; " + Wording.count(traffic.tokens(), "token") + ", peak " + traffic.peak()
                                + ", mean " + tenths(traffic.mean()))
                        .orElse("");
    }

    private void addMemory(Bank bank) {
        int memory = cards.size();
        List<String> lines = Facts.of(bank);
        cards.add(new Card(node(bank.name(), bank.name(), lines, Palette.MEMORY, OUTLINE), lines, List.of(), 0, false));
        List<Integer> users = IntStream.range(0, blocks.size())
                .filter(at -> codes(at).anyMatch(bank::isUsedBy))
                .boxed()
                .toList();
        // It stands after the first block that writes it.
        int writer = users.stream().filter(at -> writes(at, bank)).findFirst().orElse(-1);
        for (int user : users) {
            boolean writes = writes(user, bank);
            arcs.add(new NodeGraph.Arc(
                    writes ? user : memory,
                    writes ? memory : user,
                    "",
                    blocks.get(user).label() + (writes ? " writes " : " reads ") + bank.name(),
                    ACCESS,
                    writes ? user > writer : user < writer,
                    Map.of()));
        }
    }

    private Stream<StageCode> codes(int block) {
        return blocks.get(block).nodes().stream().flatMap(node -> node.code().stream());
    }

    private boolean writes(int block, Bank bank) {
        return codes(block).anyMatch(code -> bank.arrays().stream().anyMatch(array -> code.assigns(array.storage())));
    }

    Scene draw() {
        Sketch sketch = new Sketch();
        GraphDrawing.add(graph(), cards.stream().map(Card::look).toList(), sketch);
        Legend legend = run.isPresent() ? State.legend().box(Palette.PAPER, BOTTLENECK, "bottleneck") : new Legend();
        legend.arrow(
                STREAM,
                run.isPresent() ? "tokens held: peak/capacity, mean" : "a stream, and the tokens that it can hold");
        if (arcs.stream().anyMatch(arc -> arc.pen().equals(FULL))) {
            legend.arrow(FULL, "a FIFO that ran full");
        }
        if (cards.size() > blocks.size()) {
            legend.arrow(ACCESS, "writes or reads a memory");
        }
        domains.stream()
                .filter(domain -> netlist.clocks().domains().contains(domain))
                .forEach(domain -> legend.box(fill(domain), OUTLINE, new Facts(netlist).of(domain)));
        legend.addBelow(sketch);
        return sketch.finish();
    }
}
