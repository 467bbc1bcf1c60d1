package dev.weft.family.dataflow.launch.compile;

import dev.weft.family.dataflow.partition.Dag;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * An acyclic piece of a kernel that is launched as a whole. Beside its inputs, each instance gets a predicate, which
 * its predecessor sends once its own accesses to memory are done. That keeps memory in order between HyperOps.
 *
 * @param id its position in the kernel
 * @param role what it is in the source, such as "loop"
 * @param runsWhen an instance whose predicate differs is discarded
 * @param isFunction whether it starts a call, and so gets a fresh tag
 */
public record HyperOp(
        int id,
        String role,
        List<Port> inputs,
        List<Instruction> instructions,
        boolean runsWhen,
        boolean isFunction,
        Location location) {
    /** An input. An invariant comes from the template store. */
    public record Port(String name, boolean isInvariant) {}

    public String name() {
        return "H" + id;
    }

    /** "H3 (loop, line 12)". */
    public String title() {
        return name() + " (" + role + ", line " + location.line() + ")";
    }

    public Stream<Action.Send> sends() {
        return instructions.stream()
                .map(Instruction::action)
                .filter(Action.Send.class::isInstance)
                .map(Action.Send.class::cast);
    }

    /** The HyperOps that may run next: a loop before its exit, and `if` before `else`. */
    public List<Integer> successors() {
        return sends().filter(send -> send.slot() == Action.Send.PREDICATE && send.target() != Action.Send.HOST)
                .map(Action.Send::target)
                .toList();
    }

    /** Whether it is the whole body of a loop. */
    public boolean repeats() {
        return successors().contains(id);
    }

    public Dag dag() {
        List<Dag.Edge> edges = new ArrayList<>();
        for (int to = 0; to < instructions.size(); to++) {
            for (Instruction.Source operand : instructions.get(to).operands()) {
                if (operand instanceof Instruction.Result result) {
                    edges.add(new Dag.Edge(result.instruction(), to));
                }
            }
        }
        return new Dag(
                instructions.size(),
                edges,
                instructions.stream().map(Instruction::name).toList());
    }
}
