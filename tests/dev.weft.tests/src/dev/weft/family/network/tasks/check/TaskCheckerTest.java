package dev.weft.family.network.tasks.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.RouterGraph;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Location;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskCheckerTest {
    private static final Location HERE = Location.startOf("test");
    private static final TaskGraph GRAPH = new TaskGraph(
            "g",
            HERE,
            false,
            List.of(
                    new TaskGraph.Node("a", OptionalInt.of(2), 0, Optional.empty(), HERE),
                    new TaskGraph.Node("b", OptionalInt.of(2), 0, Optional.empty(), HERE)),
            List.of(new TaskGraph.Flow(0, 1, BigDecimal.ONE, HERE)));

    @ParameterizedTest
    @CsvSource({
        "1,1,2,4,1,",
        "1,0,2,4,0,is on another core's tile",
        "0,1,2,4,1,is not where its core is",
        "0,0,1,3,0,starts on a busy tile",
        "1,1,1,3,1,starts before one of its inputs is made",
        "1,1,2,3,1,has too little time",
        "1,1,2,4,0,is not at its pin",
        "1,4,2,4,0,has no terminal"
    })
    void eachFaultIsFound(int core, int router, int start, int end, int pinnedColumn, String fault) {
        TaskChecker checker = new TaskChecker(RouterGraph.of(Topology.MESH, 2, 2));
        checker.check(
                GRAPH,
                List.of(
                        new TaskChecker.Seat(0, 0, 0, 2, List.of()),
                        new TaskChecker.Seat(core, router, start, end, List.of(0, pinnedColumn))),
                true);
        assertEquals(
                Optional.ofNullable(fault).map(text -> "`b` " + text),
                checker.faults().stream().findFirst());
    }
}
