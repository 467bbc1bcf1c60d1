package dev.weft.kernel.loop;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.graph.Preset;
import dev.weft.kernel.op.Opcode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes two operations of each load and store. A new one, at the end of the graph, takes the pointer and whatever
 * computes the address, and drives the address bus. The old one keeps its index and moves the data.
 */
public final class AccessSplit {
    private AccessSplit() {}

    /** The new operations have no instructions of their own: each is a part of its access's. */
    public static LoweredKernel of(LoweredKernel kernel) {
        return new LoweredKernel(
                kernel.host(), kernel.loops().stream().map(AccessSplit::of).toList());
    }

    private static PipelinedLoop of(PipelinedLoop loop) {
        Function<Edge, List<Operand>> operands =
                edge -> loop.instructions().get(edge.to()).operands();
        DataflowGraph graph = split(
                loop.graph(),
                edge -> carries(edge, operands.apply(edge).stream().limit(1)),
                edge -> carries(edge, operands.apply(edge).stream().skip(1)));
        return new PipelinedLoop(
                loop.source(), graph, loop.instructions(), loop.setup(), loop.invariants(), loop.results());
    }

    /** An imported graph does not say which input of a store is its address, so all count as data. */
    public static DataflowGraph of(DataflowGraph graph) {
        Predicate<Edge> intoLoad = edge -> graph.operation(edge.to()).opcode().equals(Opcode.LOAD.text());
        return split(graph, intoLoad, intoLoad.negate());
    }

    private static boolean carries(Edge edge, Stream<Operand> operands) {
        return operands.anyMatch(operand -> operand instanceof Operand.Produced produced
                && produced.operation() == edge.from()
                && produced.distance() == edge.distance());
    }

    private static DataflowGraph split(DataflowGraph graph, Predicate<Edge> isAddress, Predicate<Edge> isData) {
        List<Operation> operations = new ArrayList<>(graph.operations());
        Set<String> names = operations.stream().map(Operation::name).collect(Collectors.toCollection(HashSet::new));
        Map<Integer, Integer> addressOf = new LinkedHashMap<>();
        for (Operation access : graph.operations()) {
            if (access.accessesMemory()) {
                Map<Boolean, List<Preset>> isPointer =
                        access.presets().stream().collect(Collectors.partitioningBy(Preset.Pointer.class::isInstance));
                String name = access.name() + "." + Operation.ADDRESS;
                while (!names.add(name)) {
                    name += "_";
                }
                addressOf.put(access.index(), operations.size());
                operations.add(new Operation(
                        operations.size(),
                        name,
                        Operation.ADDRESS,
                        false,
                        access.location(),
                        Optional.empty(),
                        isPointer.get(true)));
                operations.set(
                        access.index(),
                        new Operation(
                                access.index(),
                                access.name(),
                                access.opcode(),
                                access.hasResult(),
                                access.location(),
                                access.array(),
                                isPointer.get(false)));
            }
        }
        List<Edge> edges = new ArrayList<>();
        for (Edge edge : graph.edges()) {
            boolean divides = edge.carriesValue() && addressOf.containsKey(edge.to());
            if (divides && isAddress.test(edge)) {
                edges.add(new Edge(edges.size(), edge.from(), addressOf.get(edge.to()), edge.distance(), edge.kind()));
            }
            if (!divides || isData.test(edge)) {
                edges.add(new Edge(edges.size(), edge.from(), edge.to(), edge.distance(), edge.kind()));
            }
        }
        addressOf.forEach((access, address) -> edges.add(new Edge(edges.size(), address, access, 0, Edge.Kind.BUS)));
        return new DataflowGraph(graph.location(), operations, edges);
    }
}
