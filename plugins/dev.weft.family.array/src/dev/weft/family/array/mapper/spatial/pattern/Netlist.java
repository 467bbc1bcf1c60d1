package dev.weft.family.array.mapper.spatial.pattern;

import dev.weft.kernel.graph.DataflowGraph;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The wires of a graph: which operations need which others' values, however often and from whichever iteration. */
public final class Netlist {
    private final List<Wire> wires;
    private final int[][] inputs;
    private final int[][] outputs;
    private final int[][] neighbours;

    /** Its ends are different operations. */
    public record Wire(int from, int to) {}

    public Netlist(DataflowGraph graph) {
        wires = graph.edges().stream()
                .filter(edge -> edge.carriesValue() && edge.from() != edge.to())
                .map(edge -> new Wire(edge.from(), edge.to()))
                .distinct()
                .toList();
        inputs = grouped(graph.size(), Wire::to);
        outputs = grouped(graph.size(), Wire::from);
        neighbours = new int[graph.size()][];
        Arrays.setAll(neighbours, node -> IntStream.concat(
                        Arrays.stream(inputs[node]).map(this::from),
                        Arrays.stream(outputs[node]).map(this::to))
                .distinct()
                .sorted()
                .toArray());
    }

    private int[][] grouped(int size, ToIntFunction<Wire> end) {
        Map<Integer, List<Integer>> groups = IntStream.range(0, wires.size())
                .boxed()
                .collect(Collectors.groupingBy(wire -> end.applyAsInt(wires.get(wire))));
        return IntStream.range(0, size)
                .mapToObj(node -> groups.getOrDefault(node, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
    }

    public int size() {
        return neighbours.length;
    }

    public List<Wire> wires() {
        return wires;
    }

    public int from(int wire) {
        return wires.get(wire).from();
    }

    public int to(int wire) {
        return wires.get(wire).to();
    }

    /** The wires that end at a node. */
    public int[] inputs(int node) {
        return inputs[node];
    }

    public int[] outputs(int node) {
        return outputs[node];
    }

    public IntStream wiresAt(int node) {
        return IntStream.concat(Arrays.stream(inputs[node]), Arrays.stream(outputs[node]));
    }

    /** The nodes that a wire joins to this one, either way round. */
    public int[] neighbours(int node) {
        return neighbours[node];
    }

    boolean joins(int first, int second) {
        return Arrays.binarySearch(neighbours[first], second) >= 0;
    }

    /** The same for two netlists that differ only in the order of their nodes, and hardly ever for any others. */
    public String fingerprint() {
        long[] colours = new long[size()];
        long kinds = 0;
        while (true) {
            long[] before = colours;
            colours = new long[size()];
            Arrays.setAll(
                    colours,
                    node -> mix(before[node]
                            + Arrays.stream(inputs[node])
                                    .mapToLong(wire -> mix(before[from(wire)] + 1))
                                    .sum()
                            + Arrays.stream(outputs[node])
                                    .mapToLong(wire -> mix(before[to(wire)] + 2))
                                    .sum()));
            long refined = Arrays.stream(colours).distinct().count();
            if (refined <= kinds) {
                return HexFormat.of().toHexDigits(Arrays.stream(colours).sum());
            }
            kinds = refined;
        }
    }

    /** SplitMix64, written out because dictionary files hold its results. */
    private static long mix(long value) {
        long bits = value + 0x9E3779B97F4A7C15L;
        bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }
}
