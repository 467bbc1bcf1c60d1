package dev.weft.engine.family;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.kernel.tree.Program;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;

/** What a design runs. */
public sealed interface Workload {
    /** That of its kernel; empty if it has none. */
    String name();

    /** The data of its kernel, if that has source code. */
    default List<Program.DataParameter> parameters() {
        return this instanceof Source source ? source.program().parameters() : List.of();
    }

    /** Whether it verifies itself without data, so that mapping it may as well simulate it. */
    default boolean needsNoData() {
        return this instanceof Graph || this instanceof Tasks;
    }

    /**
     * A kernel with source code, which has data and a reference.
     *
     * @param arguments the values of its parameters that are not data, by name
     */
    record Source(Program program, Map<String, Value> arguments) implements Workload {
        @Override
        public String name() {
            return program.name();
        }
    }

    /** An imported graph, which has neither. */
    record Graph(String name, DataflowGraph graph) implements Workload {}

    /** Graphs of tasks or cores, which run one after another. */
    record Tasks(String name, List<TaskGraph> applications) implements Workload {}

    /** No kernel: the architecture or the design's own parts say what happens. */
    record None() implements Workload {
        @Override
        public String name() {
            return "";
        }
    }
}
