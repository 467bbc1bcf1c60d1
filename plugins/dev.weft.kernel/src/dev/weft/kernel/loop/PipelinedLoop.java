package dev.weft.kernel.loop;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import java.util.List;

/**
 * An innermost loop without control flow: a graph for mappers, and the meaning of its operations for simulators.
 *
 * @param source the statement of the host's program that it replaces
 * @param instructions one for each operation of the graph, each after those that it reads in its own iteration
 * @param setup what the host computes on entry
 * @param invariants constants, and variables that the host reads after the setup
 * @param results the variables that outlive the loop
 */
public record PipelinedLoop(
        Stmt.Loop source,
        DataflowGraph graph,
        List<Instruction> instructions,
        List<Stmt> setup,
        List<Expr> invariants,
        List<Result> results) {
    /** A variable, and its value at the end of an iteration. */
    public record Result(Scalar variable, Operand value) {}

    /** Whether the trip count is known on entry. */
    public boolean isCounted() {
        return source instanceof Stmt.Counted;
    }
}
