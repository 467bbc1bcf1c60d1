package dev.weft.family.pipeline.netlist;

import dev.weft.engine.family.Component;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A checked pipeline.
 *
 * @param host the architecture's own slots and code
 * @param nodes in the order in which they fire within a cycle
 */
public record Netlist(Clocks clocks, StageCode host, List<Node> nodes, List<Edge> edges, List<Bank> banks) {
    private static final int MAX_NODES = 4096;
    private static final long MAX_ELEMENTS = 1L << 27;

    public static Netlist of(Component architecture) {
        Clocks clocks = new Clocks(architecture);
        List<Slot> shared = Slot.of(architecture);
        List<Node> parts = new Parts(architecture, clocks, shared).nodes();
        Wiring wiring = new Wiring(architecture, clocks, shared, parts);
        if (wiring.nodes().size() > MAX_NODES) {
            throw tooManyNodes(architecture);
        }
        List<Bank> banks = new ArrayList<>(Bank.of(architecture, Optional.empty(), shared));
        for (Node node : parts) {
            node.code().ifPresent(code -> banks.addAll(Bank.of(code.part(), Optional.of(node), code.slots())));
        }
        Netlist netlist = new Netlist(
                clocks,
                new StageCode(architecture, shared, List.of(), OptionalInt.empty()),
                FiringOrder.of(wiring.nodes()),
                wiring.edges(),
                List.copyOf(banks));
        for (Node node : parts) {
            node.code().ifPresent(code -> netlist.banksOf(node).forEach(bank -> bank.requireUnreadInControl(code)));
        }
        netlist.requireRoom();
        return netlist;
    }

    static void requireFewParts(Component architecture, int count) {
        if (count > MAX_NODES) {
            throw tooManyNodes(architecture);
        }
    }

    private static ModelException tooManyNodes(Component architecture) {
        return new ModelException(
                architecture.location(),
                "a pipeline has at most " + MAX_NODES + " stages, windows and streamed ports; use `lanes` for more");
    }

    private void requireRoom() {
        long total = 0;
        for (Edge edge : edges) {
            total += (long) edge.capacity() * (edge.token().size() + 1);
            requireRoom(total, edge.location());
        }
        for (Node node : nodes) {
            if (node.role() instanceof Role.Window window) {
                total += 2 * window.lag() * window.input().type().size();
            } else if (node.role() instanceof Role.Stage stage) {
                for (Slot slot : stage.code().slots()) {
                    long copies = node.isReplicated(slot) ? stage.code().lanes().orElseThrow() : 1;
                    total += copies * slot.type().size();
                }
            }
            requireRoom(total, node.location());
        }
    }

    private static void requireRoom(long elements, Location place) {
        if (elements > MAX_ELEMENTS) {
            throw new ModelException(
                    place, "with this, the pipeline's stages and streams hold more than " + MAX_ELEMENTS + " values");
        }
    }

    /** The memories that a stage can name. */
    public List<Bank> banksOf(Node stage) {
        return banks.stream()
                .filter(bank -> bank.stage().orElse(stage) == stage)
                .toList();
    }

    /** The latencies along the longest chain of nodes, in ticks. No loop is gone round. */
    public long depth() {
        Map<Node, Long> depths = new HashMap<>();
        Stream<Node> ends =
                Stream.concat(nodes.stream().filter(node -> node.outputs().isEmpty()), nodes.stream());
        return ends.mapToLong(node -> depthAt(node, depths)).max().orElse(0);
    }

    private static long depthAt(Node node, Map<Node, Long> depths) {
        if (depths.putIfAbsent(node, 0L) == null) {
            long before = 0;
            for (Edge edge : node.inputs()) {
                before = Math.max(before, depthAt(edge.from().node(), depths) + edge.crossing());
            }
            depths.put(node, Math.min(before + node.timing().latency(), Clocks.MAX_CYCLES * Clocks.CYCLE));
        }
        return depths.get(node);
    }
}
