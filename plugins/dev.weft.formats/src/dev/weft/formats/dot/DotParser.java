package dev.weft.formats.dot;

import dev.weft.formats.dot.DotGraph.Arrow;
import dev.weft.formats.dot.Token.Kind;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Parses one directed graph by recursive descent. Only subgraphs recurse, and their depth is limited. */
final class DotParser {
    static final int MAX_NESTING = 100;
    static final int MAX_NAMED_SUBGRAPHS = 20_000;

    /** The graph or a subgraph. A named one keeps its members and defaults when it is opened again. */
    private static final class Scope {
        private final Scope parent;
        private final boolean anonymous;
        private final Map<String, Scope> children = new HashMap<>();
        private final BitSet members = new BitSet();
        private Defaults inherited = Defaults.NONE;
        private Defaults own = Defaults.NONE;

        Scope(Scope parent, boolean anonymous) {
            this.parent = parent;
            this.anonymous = anonymous;
        }

        Defaults defaults() {
            return inherited.overriddenBy(own);
        }
    }

    private record Defaults(Attributes node, Attributes edge) {
        static final Defaults NONE = new Defaults(Attributes.NONE, Attributes.NONE);

        Defaults overriddenBy(Defaults later) {
            return new Defaults(node.overriddenBy(later.node), edge.overriddenBy(later.edge));
        }
    }

    /** One end of an edge statement: a list of nodes, in which one may repeat, or a subgraph. */
    private record End(Supplier<IntStream> nodes, IntSupplier count, Location location) {}

    private record Mention(int node, Location location) {}

    private record Hop(int from, int to, Location location) {}

    private final DotLexer lexer;
    private Token token;
    private DotGraph graph;
    private Scope scope = new Scope(null, false);
    private int depth;
    private int namedSubgraphs;
    private long edges;

    private DotParser(DotLexer lexer) {
        this.lexer = lexer;
        this.token = lexer.next();
    }

    static DotGraph parse(String file, String text) {
        return new DotParser(new DotLexer(file, text)).file();
    }

    private DotGraph file() {
        if (token.kind() == Kind.END) {
            throw fault("the file is empty; expected `digraph { ... }`");
        }
        graph = new DotGraph(token.location(), accept("strict"));
        if (token.is("graph")) {
            throw fault("this graph is undirected; a dataflow graph is a `digraph` with `->` edges");
        }
        expect("digraph");
        if (token.isName()) {
            take();
        }
        body();
        accept(";");
        if (token.is("digraph") || token.is("graph") || token.is("strict")) {
            throw fault("a second graph starts here; keep one graph in a file");
        }
        if (token.kind() != Kind.END) {
            throw expected("nothing after the graph's closing `}`");
        }
        return graph;
    }

    private void body() {
        expect("{");
        while (!accept("}")) {
            if (!accept(";")) {
                statement();
            }
        }
    }

    private void statement() {
        if (token.is("node") || token.is("edge") || token.is("graph")) {
            defaults(take());
        } else if (atSubgraph()) {
            edges(subgraph());
        } else if (token.isName()) {
            Token name = take();
            if (accept("=")) {
                value(name);
            } else {
                nodesOrEdges(name);
            }
        } else {
            throw expected("a node, an edge or `}`");
        }
    }

    private void defaults(Token keyword) {
        // Graphviz parses a macro's name here, and passes over it.
        if (token.isName()) {
            take();
            expect("=");
        }
        if (!token.is("[")) {
            throw expected("`[` after the keyword " + keyword.quoted() + " (as a name it needs double quotes)");
        }
        Attributes attributes = attributes();
        scope.own = scope.own.overriddenBy(new Defaults(
                keyword.is("node") ? attributes : Attributes.NONE, keyword.is("edge") ? attributes : Attributes.NONE));
    }

    private void nodesOrEdges(Token first) {
        List<Mention> nodes = nodeList(first);
        if (atArrow()) {
            edges(endOf(nodes, first));
        } else if (token.is("[") || !scope.anonymous) {
            // Bare names in bare braces, as in `a -> {b c}` or `{rank=same; b c}`, declare nothing.
            Attributes attributes = attributes();
            nodes.forEach(mention -> graph.declare(mention.node(), mention.location(), attributes));
        }
    }

    private List<Mention> nodeList(Token first) {
        List<Mention> nodes = new ArrayList<>();
        nodes.add(new Mention(node(first), first.location()));
        while (accept(",")) {
            Token name = name("a node after `,`");
            nodes.add(new Mention(node(name), name.location()));
        }
        return nodes;
    }

    private int node(Token name) {
        for (int part = 0; part < 2 && accept(":"); part++) {
            name("a port after `:`");
        }
        int node = graph.mention(name, scope.defaults().node());
        scope.members.set(node);
        return node;
    }

    private static End endOf(List<Mention> nodes, Token first) {
        return new End(() -> nodes.stream().mapToInt(Mention::node), nodes::size, first.location());
    }

    private void edges(End first) {
        List<End> ends = new ArrayList<>(List.of(first));
        while (atArrow()) {
            if (token.is("--")) {
                throw fault("`--` is an undirected edge; write `->`");
            }
            take();
            ends.add(head());
            if (ends.size() > DotGraph.MAX_EDGES + 1) {
                throw tooManyEdges(first);
            }
        }
        // Only now, since a later end may have added to the subgraph of an earlier one.
        List<Hop> hops = new ArrayList<>();
        for (int i = 1; i < ends.size(); i++) {
            addHops(ends.get(i - 1), ends.get(i), hops);
        }
        Attributes own = attributes();
        Attributes defaults = scope.defaults().edge();
        hops.forEach(hop -> graph.connect(new Arrow(hop.from(), hop.to(), hop.location(), defaults, own)));
    }

    private End head() {
        if (atSubgraph()) {
            return subgraph();
        }
        Token name = name("a node after `->`");
        return endOf(nodeList(name), name);
    }

    private void addHops(End tail, End head, List<Hop> hops) {
        edges += (long) tail.count().getAsInt() * head.count().getAsInt();
        if (edges > DotGraph.MAX_EDGES) {
            throw tooManyEdges(tail);
        }
        if (head.count().getAsInt() > 0) {
            tail.nodes()
                    .get()
                    .forEach(from -> head.nodes().get().forEach(to -> hops.add(new Hop(from, to, tail.location()))));
        }
    }

    private static ModelException tooManyEdges(End tail) {
        return new ModelException(
                tail.location(), "the graph has more than " + DotGraph.MAX_EDGES + " edges, which is the limit");
    }

    private End subgraph() {
        Location start = token.location();
        if (++depth > MAX_NESTING) {
            throw fault("subgraphs nest more than " + MAX_NESTING + " deep, which is the limit");
        }
        Scope inner = accept("subgraph") && token.isName() ? namedScope(take()) : new Scope(scope, true);
        inner.inherited = scope.defaults();
        scope = inner;
        body();
        scope = inner.parent;
        scope.members.or(inner.members);
        depth--;
        return new End(inner.members::stream, inner.members::cardinality, start);
    }

    private Scope namedScope(Token name) {
        if (!scope.children.containsKey(name.text()) && ++namedSubgraphs > MAX_NAMED_SUBGRAPHS) {
            throw new ModelException(
                    name.location(),
                    "the graph has more than " + MAX_NAMED_SUBGRAPHS + " named subgraphs, which is the limit");
        }
        return scope.children.computeIfAbsent(name.text(), unused -> new Scope(scope, false));
    }

    private Attributes attributes() {
        Map<Attribute, Token> values = new EnumMap<>(Attribute.class);
        while (accept("[")) {
            while (!accept("]")) {
                Token name = name("an attribute or `]`");
                expect("=");
                Token value = value(name).cutTo(Attribute.SIGNIFICANT_LENGTH);
                Attribute.named(name.text()).ifPresent(attribute -> values.put(attribute, value));
                if (!accept(",")) {
                    accept(";");
                }
            }
        }
        return values.isEmpty() ? Attributes.NONE : new Attributes(values);
    }

    private Token value(Token attribute) {
        if (!token.isText()) {
            throw expected("a value for " + attribute.quoted());
        }
        return take();
    }

    private Token name(String what) {
        if (!token.isName()) {
            throw expected(what);
        }
        return take();
    }

    private boolean atSubgraph() {
        return token.is("subgraph") || token.is("{");
    }

    private boolean atArrow() {
        return token.is("->") || token.is("--");
    }

    private void expect(String spelling) {
        if (!accept(spelling)) {
            throw expected("`" + spelling + "`");
        }
    }

    private boolean accept(String spelling) {
        boolean found = token.is(spelling);
        if (found) {
            take();
        }
        return found;
    }

    private Token take() {
        Token taken = token;
        token = lexer.next();
        return taken;
    }

    private ModelException expected(String what) {
        if (token.kind() == Kind.END) {
            return fault("expected " + what + ", but the file ends here; is it truncated?");
        }
        return fault("expected " + what + ", but found " + (token.isKeyword() ? "the keyword " : "") + token.quoted());
    }

    private ModelException fault(String message) {
        return new ModelException(token.location(), message);
    }
}
