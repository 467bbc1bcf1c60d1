package dev.weft.formats.dot;

import dev.weft.formats.BackEdges;
import dev.weft.formats.dot.DotGraph.Arrow;
import dev.weft.formats.dot.DotGraph.Node;
import dev.weft.kernel.graph.Cycle;
import dev.weft.kernel.graph.Digraph;
import dev.weft.kernel.graph.GraphBuilder;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds how many iterations each edge spans: from its attribute, else from its colour, else from the cycles. */
final class Distances {
    private static final int UNMARKED = -1;
    private static final int MAX_WARNINGS = 100;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?(\\d{1,9})(\\.0*)?");
    private static final Pattern NUMBERED_NAME = Pattern.compile("(?i)node\\d+[a-z]\\w*");
    private static final Pattern NUMBERED_LABEL = Pattern.compile("\\(\\d+\\) *\\w+");
    private static final Map<String, Integer> BY_COLOUR = Map.of("red", 0, "green", 1, "blue", 1);

    private final DotGraph graph;
    private final List<Arrow> arrows;
    private final Digraph structure;
    private final Diagnostics warnings;
    private final int[] distances;

    private Distances(DotGraph graph, Digraph structure, Diagnostics warnings) {
        this.graph = graph;
        this.arrows = graph.arrows();
        this.structure = structure;
        this.warnings = warnings;
        this.distances = arrows.stream().mapToInt(Distances::stated).toArray();
    }

    /** The distance of each edge, such that every cycle has one above 0. */
    static int[] of(DotGraph graph, Digraph structure, List<String> opcodes, Diagnostics warnings) {
        Distances marks = new Distances(graph, structure, warnings);
        marks.readColours();
        marks.refuseCycleWithinIteration();
        marks.infer(opcodes);
        return Arrays.stream(marks.distances).map(mark -> Math.max(mark, 0)).toArray();
    }

    private static int stated(Arrow arrow) {
        return arrow.attributes().get(Attribute.DISTANCE).map(Distances::parse).orElse(UNMARKED);
    }

    private static int parse(Token value) {
        Matcher number = WHOLE_NUMBER.matcher(value.text().strip());
        if (!number.matches() || Integer.parseInt(number.group(1)) > GraphBuilder.MAX_DISTANCE) {
            throw new ModelException(
                    value.location(),
                    "a distance is a whole number of iterations from 0 to " + GraphBuilder.MAX_DISTANCE + ", not "
                            + value.quoted());
        }
        return Integer.parseInt(number.group(1));
    }

    private void readColours() {
        int[] coloured = arrows.stream().mapToInt(Distances::byColour).toArray();
        if (!hasNumberedNodes()) {
            if (!coloursExplainCycles(coloured)) {
                return;
            }
            warnings.warning(
                    graph.header(),
                    "edge colours are read as CGRA-Mapper's, where green and blue mean distance=1;"
                            + " if they are only for drawing, give each loop-carried edge a `distance`");
        }
        Arrays.setAll(distances, edge -> distances[edge] == UNMARKED ? coloured[edge] : distances[edge]);
    }

    private static int byColour(Arrow arrow) {
        return BY_COLOUR.getOrDefault(arrow.attributes().text(Attribute.COLOUR).toLowerCase(Locale.ROOT), UNMARKED);
    }

    /** CGRA-Mapper writes {@code Node6mul[label="(6) mul_0"]}. */
    private boolean hasNumberedNodes() {
        return 2 * graph.nodes().stream().filter(Distances::isNumbered).count()
                > graph.nodes().size();
    }

    private static boolean isNumbered(Node node) {
        return NUMBERED_NAME.matcher(node.name()).matches()
                || NUMBERED_LABEL
                        .matcher(node.attributes().text(Attribute.LABEL))
                        .lookingAt();
    }

    /** Whether {@code edge [color=...]} statements sort all edges into an acyclic red body and its carried rest. */
    private boolean coloursExplainCycles(int[] coloured) {
        return Arrays.stream(distances).allMatch(distance -> distance == UNMARKED)
                && arrows.stream()
                        .allMatch(arrow -> arrow.own().get(Attribute.COLOUR).isEmpty())
                && Arrays.stream(coloured).noneMatch(distance -> distance == UNMARKED)
                && structure.cyclicEdges(edge -> true).anyMatch(edge -> coloured[edge] == 0)
                && structure.cyclicEdges(edge -> coloured[edge] == 0).findAny().isEmpty();
    }

    private void refuseCycleWithinIteration() {
        Cycle.find(structure, this::saysZero).ifPresent(cycle -> {
            Arrow arrow = arrows.get(cycle.closingEdge());
            throw new ModelException(
                    arrow.location(),
                    "every edge of the cycle " + cycle.spell(graph::shortName) + " has distance=0"
                            + (stated(arrow) == UNMARKED ? " (red means 0)" : "")
                            + ", so none of its operations can start; give the loop-carried edge distance=1");
        });
    }

    private boolean saysZero(int edge) {
        return distances[edge] == 0;
    }

    private void infer(List<String> opcodes) {
        int[] carried = BackEdges.choose(structure, edge -> distances[edge] <= 0, this::saysZero, node -> "phi"
                        .equals(opcodes.get(node)))
                .stream()
                .toArray();
        for (int i = 0; i < carried.length; i++) {
            distances[carried[i]] = 1;
            Arrow arrow = arrows.get(carried[i]);
            if (i < MAX_WARNINGS) {
                warnings.warning(
                        arrow.location(),
                        "the edge " + graph.shortName(arrow.from()) + " -> " + graph.shortName(arrow.to())
                                + " closes a cycle with no loop-carried edge, so it is taken as one;"
                                + " write [distance=1] on the edge that is meant");
            } else if (i == MAX_WARNINGS) {
                warnings.warning(
                        arrow.location(),
                        "from here on, " + (carried.length - i) + " more edges are taken as loop-carried");
            }
        }
    }
}
