package dev.weft.family.array.mapper;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds graphs for tests. Operation i is named by its opcode and i, and stands on line {@code FIRST_LINE + i}. */
public final class GraphBuilder {
    static final Location LOOP = new Location("loop.weft", 1, 1);
    static final int FIRST_LINE = 10;

    private static final List<String> OPCODES = List.of("add", "add", "mul", "load", "store");

    private final List<Operation> operations = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();

    /** Adds an operation with inputs of its own iteration, and returns its index. */
    public int op(String opcode, int... inputs) {
        int index = operations.size();
        Location location = new Location("loop.weft", FIRST_LINE + index, 1);
        operations.add(new Operation(index, opcode + index, opcode, !opcode.equals("store"), location));
        for (int input : inputs) {
            value(input, index, 0);
        }
        return index;
    }

    public GraphBuilder value(int from, int to, int distance) {
        edges.add(new Edge(edges.size(), from, to, distance, Edge.Kind.VALUE));
        return this;
    }

    public GraphBuilder order(int from, int to, int distance) {
        edges.add(new Edge(edges.size(), from, to, distance, Edge.Kind.ORDER));
        return this;
    }

    public DataflowGraph build() {
        return new DataflowGraph(LOOP, operations, edges);
    }

    /** Operations that each use the one before. */
    public static GraphBuilder chain(String... opcodes) {
        GraphBuilder graph = new GraphBuilder();
        graph.op(opcodes[0]);
        for (int index = 1; index < opcodes.length; index++) {
            graph.op(opcodes[index], index - 1);
        }
        return graph;
    }

    /** A loop counter, and a sum of weighted loads that is stored. All loads come first in program order. */
    static DataflowGraph stencil(int taps) {
        GraphBuilder graph = new GraphBuilder();
        int counter = graph.op("add");
        graph.value(counter, counter, 1);
        int[] loads = new int[taps];
        for (int tap = 0; tap < taps; tap++) {
            loads[tap] = graph.op("load", graph.op("add", counter));
        }
        int sum = graph.op("mul", loads[0]);
        for (int tap = 1; tap < taps; tap++) {
            sum = graph.op("add", sum, graph.op("mul", loads[tap]));
        }
        graph.op("store", counter, sum);
        return graph.build();
    }

    /** Loads values, sorts them by odd-even transposition and stores them. */
    static DataflowGraph sortingNetwork(int width) {
        GraphBuilder graph = new GraphBuilder();
        int counter = graph.op("add");
        graph.value(counter, counter, 1);
        int[] wires = new int[width];
        for (int wire = 0; wire < width; wire++) {
            wires[wire] = graph.op("load", counter);
        }
        for (int stage = 0; stage < width; stage++) {
            for (int wire = stage % 2; wire + 1 < width; wire += 2) {
                int low = graph.op("min", wires[wire], wires[wire + 1]);
                wires[wire + 1] = graph.op("max", wires[wire], wires[wire + 1]);
                wires[wire] = low;
            }
        }
        for (int wire : wires) {
            graph.op("store", counter, wire);
        }
        return graph.build();
    }

    /** Up to three edges into each operation, among them self-edges, parallel edges, ordering edges and recurrences. */
    public static DataflowGraph random(Random random, int size) {
        GraphBuilder graph = new GraphBuilder();
        for (int index = 0; index < size; index++) {
            graph.op(OPCODES.get(random.nextInt(OPCODES.size())));
        }
        for (int to = 0; to < size; to++) {
            for (int inputs = random.nextInt(4); inputs > 0; inputs--) {
                int from = random.nextInt(4) == 0 ? random.nextInt(size) : Math.max(0, to - 1 - random.nextInt(4));
                int distance = from >= to ? 1 + random.nextInt(3) / 2 : random.nextInt(10) / 9;
                if (graph.operations.get(from).hasResult() && random.nextInt(8) > 0) {
                    graph.value(from, to, distance);
                } else {
                    graph.order(from, to, random.nextInt(4) == 0 ? distance * 1_000_000_000 : distance);
                }
            }
        }
        return graph.build();
    }
}
