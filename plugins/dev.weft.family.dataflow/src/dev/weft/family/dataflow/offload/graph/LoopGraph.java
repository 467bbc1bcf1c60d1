package dev.weft.family.dataflow.offload.graph;

import dev.weft.riscv.isa.Category;
import dev.weft.riscv.isa.Instruction;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A loop's body as a dataflow graph, in program order. So every edge leads to a later node.
 *
 * @param liveOuts for each register that is written, the last node that does so
 * @param vectors for each node, the first load with which it shares an access, or else itself
 */
public record LoopGraph(Loop loop, List<Node> nodes, Map<Integer, Integer> liveOuts, List<Integer> vectors) {
    public int size() {
        return nodes.size();
    }

    public Node node(int index) {
        return nodes.get(index);
    }

    public int count(Predicate<Category> wanted) {
        return (int) nodes.stream().map(Node::category).filter(wanted).count();
    }

    /** Whether a branch or jump can end the loop. */
    public boolean isExit(Node node) {
        return node.category().isControl()
                && (node.address() == loop.end() ? node.category() == Category.BRANCH : !loop.holds(node.target()));
    }

    /** The registers that an iteration may read before it writes them, and that the one before may have written. */
    public List<Integer> carried() {
        long[] live = new long[size() + 1];
        for (int index = size() - 1; index >= 0; index--) {
            Node node = node(index);
            Instruction instruction = node.instruction();
            long after = node.category() == Category.JUMP ? 0 : live[index + 1];
            if (node.category().isControl() && !instruction.isBackward() && loop.holds(node.target())) {
                after |= live[loop.indexOf(node.target())];
            }
            live[index] = after & ~(1L << instruction.rd());
            for (int register : instruction.reads()) {
                live[index] |= 1L << register;
            }
        }
        return liveOuts.keySet().stream()
                .filter(register -> (live[0] >>> register & 1) != 0)
                .sorted()
                .toList();
    }
}
