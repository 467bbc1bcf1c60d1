package dev.weft.formats.morpher;

import dev.weft.engine.format.GraphFormat;
import dev.weft.formats.Excerpts;
import dev.weft.formats.SourceText;
import dev.weft.formats.morpher.XmlElement.Value;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.GraphBuilder;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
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

    private static final class Reader {
        private final XmlElement graph;
        private final List<XmlElement> nodes;
        private final Diagnostics warnings;
        private final GraphBuilder builder;
        private final Map<Integer, Integer> firstById = new HashMap<>();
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
            Integer first = firstById.putIfAbsent(id, builder.add(name, opcode(node), idx.location()));
            if (first != null) {
                warnings.warning(
                        idx.location(),
                        "the node on line " + nodes.get(first).location().line() + " has idx " + id
                                + " too; as in Morpher, that node gets the edges of both, and this one, now `" + name
                                + "`, gets none");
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
                builder.connect(
                        from, resolve(output), distance, orders ? Edge.Kind.ORDER : Edge.Kind.VALUE, output.location());
            }
            for (XmlElement later : listed(node, "RecParents", "RecParent")) {
                builder.connect(from, resolve(later), 1, Edge.Kind.ORDER, later.location());
            }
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
