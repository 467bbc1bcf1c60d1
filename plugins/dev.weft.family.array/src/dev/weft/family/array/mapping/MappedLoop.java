package dev.weft.family.array.mapping;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.kernel.graph.DataflowGraph;

/** A loop with the mapping that was found for it. */
public record MappedLoop(MappingProblem problem, SearchResult search) {
    public DataflowGraph graph() {
        return problem.graph();
    }

    public Fabric fabric() {
        return problem.fabric();
    }

    public LoopMapping mapping() {
        return search.mapping();
    }

    public int ii() {
        return mapping().ii();
    }

    public boolean isOptimal() {
        return ii() == search.provenBound();
    }
}
