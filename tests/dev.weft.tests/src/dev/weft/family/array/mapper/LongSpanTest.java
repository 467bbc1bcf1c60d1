package dev.weft.family.array.mapper;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Edges that span millions of cycles: the longest distance that a file may give, at an II in the thousands. */
class LongSpanTest {
    private static final int DISTANCE = 1000;

    @Test
    void aValueArrivesInTheRightIteration() {
        GraphBuilder graph = GraphBuilder.chain("mul").value(0, 0, 1);
        graph.value(graph.op("add"), graph.op("add"), DISTANCE);
        FabricBuilder array = new FabricBuilder(1, 2).latency("mul", 17_000).contexts(17_000);
        MappingProblem problem = new MappingProblem(graph.build(), array.build(), List.of());
        SearchResult result = new ModuloMapper().map(problem, SearchOptions.DEFAULT);
        assertEquals(List.of(), MappingChecker.check(problem, result.mapping()));
    }
}
