package dev.weft.formats.dot;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.formats.dot.DotGraph.Node;
import dev.weft.formats.dot.Token.Kind;
import dev.weft.kernel.graph.Digraph;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds each node's opcode, wherever the file's dialect keeps it. */
final class NodeOpcodes {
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
        return List.of(node.attributes().text(Attribute.OPCODE), label(node), name(node)).stream()
                .anyMatch(text -> Opcodes.guessFromName(text).equals(Optional.of("imp")));
    }

    private static String opcode(Node node) {
        String label = label(node);
        String name = name(node);
        return fromAttributes(node)
                .or(() -> Opcodes.findKnown(label))
                .or(() -> Opcodes.findKnown(name))
                .or(() -> Opcodes.guessFromLabel(label))
                .or(() -> Opcodes.guessFromName(name))
                .or(() -> Optional.of(name.toLowerCase(Locale.ROOT)).filter(text -> !text.isEmpty()))
                .orElseThrow(() -> new ModelException(node.location(), "this node has neither a name nor an opcode"));
    }

    private static Optional<String> fromAttributes(Node node) {
        String opcode = node.attributes().text(Attribute.OPCODE);
        return opcode.isEmpty()
                ? Opcodes.lookUp(node.attributes().text(Attribute.TYPE))
                : Optional.of(Opcodes.normalise(opcode));
    }

    /** The label's plain text, without the left side of a form such as {@code sum = add a, b}. */
    private static String label(Node node) {
        return node.attributes()
                .get(Attribute.LABEL)
                .map(label -> (label.kind() == Kind.HTML ? HTML_MARKUP : ESCAPE_OR_PORT)
                        .matcher(label.text())
                        .replaceAll(" "))
                .map(label -> ASSIGNED_NAME.matcher(label).replaceFirst("").strip())
                .orElse("");
    }

    private static String name(Node node) {
        String name = node.name();
        return name.substring(0, Math.min(name.length(), Attribute.SIGNIFICANT_LENGTH))
                .strip();
    }
}
