package dev.weft.formats.dot;

import dev.weft.formats.Excerpts;
import dev.weft.formats.dot.DotGraph.Node;
import dev.weft.formats.dot.Token.Kind;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds each node's opcode, wherever the file's dialect keeps it. */
final class NodeOpcodes {
    /** Many nodes may share one default, so the work on it is bounded. */
    private static final int MAX_SEARCHED = 1000;

    private static final Pattern HTML_MARKUP = Pattern.compile("<[^<>]*>|&#?\\w+;");
    private static final Pattern ESCAPE_OR_PORT = Pattern.compile("\\\\[nlrNGETHL]|<\\w+>");
    private static final Pattern ASSIGNED_NAME = Pattern.compile("^\\s*%?[\\w.]+\\s*=\\s*(?=\\p{L})");

    private NodeOpcodes() {}

    static List<String> of(DotGraph graph, Digraph structure) {
        List<String> opcodes = graph.nodes().stream().map(NodeOpcodes::opcode).toList();
        // Beside `imp`, a result that goes nowhere is an export. Anywhere else `exp` is the exponential.
        boolean hasImports = graph.nodes().stream().anyMatch(NodeOpcodes::isImport);
        return IntStream.range(0, opcodes.size())
                .mapToObj(node -> hasImports && "exp".equals(opcodes.get(node)) && structure.outgoing(node).length == 0
                        ? "output"
                        : opcodes.get(node))
                .toList();
    }

    /** Refuses an edge to an undeclared node, which is a typing error in a file that declares its nodes. */
    static void requireDeclarations(DotGraph graph) {
        List<Node> declared = graph.nodes().stream().filter(Node::declared).toList();
        if (2 * declared.size() <= graph.nodes().size() && declared.stream().noneMatch(NodeOpcodes::statesOpcode)) {
            return;
        }
        for (Node node : graph.nodes()) {
            if (!node.declared() && !statesOpcode(node)) {
                throw new ModelException(
                        node.location(),
                        "the node " + Excerpts.quote(node.name()) + " is never declared, though other nodes are;"
                                + " correct the name, or declare it with [opcode=...]");
            }
        }
    }

    private static boolean statesOpcode(Node node) {
        return fromAttributes(node).isPresent() || !label(node).isEmpty();
    }

    private static boolean isImport(Node node) {
        return List.of(text(node, Attribute.OPCODE), label(node), start(node.name())).stream()
                .anyMatch(text -> Opcodes.guessFromName(text).equals(Optional.of("imp")));
    }

    private static String opcode(Node node) {
        String label = label(node);
        String name = start(node.name());
        return fromAttributes(node)
                .or(() -> Opcodes.findKnown(label))
                .or(() -> Opcodes.findKnown(name))
                .or(() -> Opcodes.guessFromLabel(label))
                .or(() -> Opcodes.guessFromName(name))
                .or(() -> Optional.of(name.toLowerCase(Locale.ROOT)).filter(text -> !text.isEmpty()))
                .orElseThrow(() -> new ModelException(node.location(), "this node has neither a name nor an opcode"));
    }

    private static Optional<String> fromAttributes(Node node) {
        String opcode = text(node, Attribute.OPCODE);
        return opcode.isEmpty() ? Opcodes.lookUp(text(node, Attribute.TYPE)) : Optional.of(Opcodes.normalise(opcode));
    }

    /** The label's plain text, without the left side of a form such as {@code sum = add a, b}. */
    private static String label(Node node) {
        return node.attributes()
                .get(Attribute.LABEL)
                .map(label -> (label.kind() == Kind.HTML ? HTML_MARKUP : ESCAPE_OR_PORT)
                        .matcher(start(label.text()))
                        .replaceAll(" "))
                .map(label -> ASSIGNED_NAME.matcher(label).replaceFirst("").strip())
                .orElse("");
    }

    private static String text(Node node, Attribute attribute) {
        return node.attributes().get(attribute).map(value -> start(value.text())).orElse("");
    }

    private static String start(String text) {
        return text.substring(0, Math.min(text.length(), MAX_SEARCHED)).strip();
    }
}
