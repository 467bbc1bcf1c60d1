package dev.weft.formats.morpher;

import dev.weft.engine.format.GraphFormat;
import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.SourceText;
import dev.weft.formats.BackEdges;
import dev.weft.formats.morpher.XmlElement.Value;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Digraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.GraphBuilder;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads Morpher's XML graphs. Each {@code Node} is one operation, named by its {@code idx}. */
public final class MorpherGraphFormat implements GraphFormat {
    private static final Pattern OPERATION = Pattern.compile("[\\w.]+");

    @Override
    public List<String> extensions() {
        return List.of("xml");
    }

    @Override
    public DataflowGraph read(Path file, Diagnostics warnings) throws IOException {
        XmlElement document = XmlParser.parse(new SourceText(file.toString(), TextFiles.read(file)), warnings);
        return new Reader(findGraph(document), warnings).read();
    }

    /** A user may have added a root element to make the file well-formed. */
    private static XmlElement findGraph(XmlElement document) {
        List<XmlElement> graphs = document.children("DFG");
        if (graphs.isEmpty() && document.children().size() == 1) {
            graphs = document.children().get(0).children("DFG");
        }
        if (graphs.isEmpty()) {
            throw new ModelException(document.location(), "this is not a Morpher graph: it has no <DFG> element");
        }
        if (graphs.size() > 1) {
            throw new ModelException(graphs.get(1).location(), "a file holds one <DFG>, and this is a second");
        }
        return graphs.get(0);
    }

    private record Arrow(int from, int to, int distance, Edge.Kind kind, Location location) {}

    private static final class Reader {
        private final XmlElement graph;
        private final List<XmlElement> nodes;
        private final Diagnostics warnings;
        private final GraphBuilder builder;
        private final Map<Integer, Integer> firstById = new HashMap<>();
        private final Map<Integer, Integer> lastByFirst = new HashMap<>();
        private final List<Arrow> arrows = new ArrayList<>();
        private final BitSet unmarked = new BitSet();
        private final Map<Integer, Integer> usesById = new HashMap<>();

        Reader(XmlElement graph, Diagnostics warnings) {
            this.graph = graph;
            this.nodes = graph.children("Node");
            this.warnings = warnings;
            this.builder = new GraphBuilder(graph.location());
        }

        DataflowGraph read() {
            nodes.forEach(this::declare);
            nodes.forEach(this::connect);
            undoFalseCycles();
            inferDistances();
            arrows.forEach(arrow ->
                    builder.connect(arrow.from(), arrow.to(), arrow.distance(), arrow.kind(), arrow.location()));
            graph.attribute("count")
                    .filter(count -> count.number() != nodes.size())
                    .ifPresent(count -> warnings.warning(
                            count.location(),
                            "the count is " + count.number() + ", but the graph has " + nodes.size()
                                    + " nodes; all of them are read"));
            return builder.build();
        }

        private void declare(XmlElement node) {
            Value idx = node.required("idx");
            int id = idx.number();
            int use = usesById.merge(id, 1, Integer::sum);
            String name = use == 1 ? Integer.toString(id) : id + "_" + use;
            int index = builder.add(name, opcode(node), idx.location());
            Integer first = firstById.putIfAbsent(id, index);
            if (first != null) {
                lastByFirst.put(first, index);
                warnings.warning(
                        idx.location(),
                        "the node on line " + nodes.get(first).location().line() + " has idx " + id
                                + " too; as in Morpher, that node gets the edges of both, and this one becomes `" + name
                                + "`");
            }
        }

        private static String opcode(XmlElement node) {
            XmlElement operation = node.children("OP").stream()
                    .findFirst()
                    .orElseThrow(() -> new ModelException(node.location(), "this <Node> has no <OP>"));
            if (!OPERATION.matcher(operation.text()).matches()) {
                throw new ModelException(
                        operation.location(),
                        "expected an operation such as ADD, not " + Excerpts.quote(operation.text()));
            }
            return MorpherOpcodes.translate(operation.text());
        }

        /** Inputs only repeat the outputs. Morpher's synthetic graphs put {@code My} before both. */
        private void connect(XmlElement node) {
            int from = resolve(node);
            listed(node, "Inputs", "Input", "MyInput").forEach(this::resolve);
            for (XmlElement output : listed(node, "Outputs", "Output", "MyOutput")) {
                boolean orders = output.attribute("type")
                        .filter(type -> "PS".equals(type.text()))
                        .isPresent();
                int distance = output.attribute("nextiter").map(Value::number).orElse(0);
                unmarked.set(arrows.size(), output.attribute("nextiter").isEmpty());
                Edge.Kind kind = orders ? Edge.Kind.ORDER : Edge.Kind.VALUE;
                arrows.add(new Arrow(from, resolve(output), distance, kind, output.location()));
            }
            for (XmlElement later : listed(node, "RecParents", "RecParent")) {
                arrows.add(new Arrow(from, resolve(later), 1, Edge.Kind.ORDER, later.location()));
            }
        }

        /** Two nodes with one idx may feed each other. Taken for one, they would wait for their own result. */
        private void undoFalseCycles() {
            for (int edge : structure()
                    .cyclicEdges(each -> arrows.get(each).distance() == 0)
                    .toArray()) {
                Arrow arrow = arrows.get(edge);
                Integer last = lastByFirst.get(arrow.to());
                if (last != null && (saysZero(edge) || arrow.from() == arrow.to())) {
                    arrows.set(edge, new Arrow(arrow.from(), last, 0, arrow.kind(), arrow.location()));
                    warnings.warning(
                            arrow.location(),
                            "this edge goes to the node on line "
                                    + nodes.get(last).location().line()
                                    + "; to the first node with that idx, it would close a cycle within an iteration");
                }
            }
        }

        /** Morpher's older graphs have no {@code nextiter}. A loop's variable starts at a select. */
        private void inferDistances() {
            Digraph structure = structure();
            if (structure.cyclicEdges(this::saysZero).findAny().isPresent()) {
                return;
            }
            BitSet carried = BackEdges.choose(
                    structure, edge -> arrows.get(edge).distance() == 0, this::saysZero, node -> "select"
                            .equals(opcode(nodes.get(node))));
            carried.stream().forEach(edge -> {
                Arrow arrow = arrows.get(edge);
                arrows.set(edge, new Arrow(arrow.from(), arrow.to(), 1, arrow.kind(), arrow.location()));
                warnings.warning(
                        arrow.location(),
                        "this edge closes a cycle with no loop-carried edge, so it is taken as one;"
                                + " write nextiter=\"1\" on the edge that is meant");
            });
        }

        private boolean saysZero(int edge) {
            return arrows.get(edge).distance() == 0 && !unmarked.get(edge);
        }

        private Digraph structure() {
            return new Digraph(
                    nodes.size(),
                    arrows.stream().mapToInt(Arrow::from).toArray(),
                    arrows.stream().mapToInt(Arrow::to).toArray());
        }

        private static List<XmlElement> listed(XmlElement node, String list, String... entries) {
            return node.children(list).stream()
                    .flatMap(element -> element.children(entries).stream())
                    .toList();
        }

        private int resolve(XmlElement reference) {
            Value idx = reference.required("idx");
            Integer index = firstById.get(idx.number());
            if (index == null) {
                throw new ModelException(
                        idx.location(),
                        "this <" + reference.name() + "> names node " + idx.number() + ", but no <Node> has that idx");
            }
            return index;
        }
    }
}
