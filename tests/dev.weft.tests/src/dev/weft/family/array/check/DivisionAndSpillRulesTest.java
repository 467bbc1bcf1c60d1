package dev.weft.family.array.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mappings made on paper for two linked PEs with bufferless routers: `a` feeds `c`, and `b` stands alone. */
class DivisionAndSpillRulesTest {
    private static final Location HERE = Location.startOf("test");
    private static final List<Step.Kind> KINDS =
            List.of(Step.Kind.OUTPUT, Step.Kind.REGISTER, Step.Kind.LINK, Step.Kind.INPUT, Step.Kind.SPILL);

    /** A negative reconfiguration time stands for no time divisions. Global memory takes 1 + 2 cycles. */
    private static MappingProblem problem(int registers, int reconfiguration) {
        PeType type = new PeType("P", any -> true, any -> 1, registers, Switches.UNLIMITED, Switches.UNLIMITED, 1);
        DataflowGraph graph = new DataflowGraph(
                HERE,
                IntStream.range(0, 3)
                        .mapToObj(i -> new Operation(i, "abc".substring(i, i + 1), "add", true, HERE))
                        .toList(),
                List.of(new Edge(0, 0, 2, 0, Edge.Kind.VALUE)));
        Fabric fabric = new Fabric(
                1,
                2,
                List.of(type, type),
                List.of(new Link(0, 1), new Link(1, 0)),
                Routing.BUFFERLESS,
                Switches.PLAIN,
                64,
                32);
        return new MappingProblem(
                graph,
                fabric.with(Features.NONE.withRouters(
                        new Features.Spills(1, 2),
                        Optional.of(new Features.Divisions(reconfiguration)).filter(any -> reconfiguration >= 0))),
                List.of());
    }

    /** A placement is a PE and a time. A step is the first letter of its kind, its resource and its time. */
    private static LoopMapping mapping(int ii, String placements, String steps) {
        return new LoopMapping(
                ii,
                Stream.of(placements.split(" "))
                        .map(place -> new Placement(place.charAt(0) - '0', Integer.parseInt(place.substring(2))))
                        .toList(),
                List.of(new Route(
                        0,
                        Stream.of(steps.split(" "))
                                .map(step -> new Step(
                                        KINDS.stream()
                                                .filter(kind -> kind.name().charAt(0) == step.charAt(0))
                                                .findFirst()
                                                .orElseThrow(),
                                        step.charAt(1) - '0',
                                        Integer.parseInt(step.substring(3))))
                                .toList())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | -1 | 5 | 0@0 0@1 1@4 | O0@1 S0@1 S0@2 S0@3 S0@4
            0 | -1 | 2 | 0@0 0@1 1@4 | O0@1 S0@1 S0@2 S0@3 S0@4
            1 | -1 | 6 | 0@0 0@1 1@5 | O0@1 R0@2 S0@2 S0@3 S0@4 S0@5
            0 | 0 | 4 | 0@0 0@1 1@3 | O0@1 L0@2 I1@3
            1 | 0 | 4 | 0@0 0@1 1@3 | O0@1 R0@2 L0@3
            0 | 2 | 6 | 0@0 1@0 1@3 | O0@1 O0@2 L0@3
            """)
    void aLegalMappingComputes(int registers, int reconfiguration, int ii, String placements, String steps) {
        MappingProblem problem = problem(registers, reconfiguration);
        LoopMapping mapping = mapping(ii, placements, steps);
        assertEquals(List.of(), MappingChecker.check(problem, mapping));
        assertEquals(Optional.empty(), SymbolicRun.firstFault(problem, mapping, Cancellation.NEVER));
    }

    /** The simulator moves values, and so notices only the faults that lose one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1 | 5 | 0@0 0@1 1@3 | O0@1 S0@1 S0@2 S0@3 | true | before its store and load have ended
            -1 | 6 | 0@0 0@1 1@5 | O0@1 O0@2 S0@2 S0@3 S0@4 S0@5 | true | the output register of (0, 0) can serve 1
            -1 | 7 | 0@0 0@1 1@6 | O0@1 S0@1 S0@2 S0@3 S0@4 L0@5 I1@6 | false | cannot reach the link
            -1 | 6 | 0@0 0@1 1@5 | O0@1 L0@2 S1@2 S1@3 S1@4 S1@5 | false | cannot reach the way to global memory
            -1 | 4 | 0@0 0@1 1@3 | O0@1 L0@2 L0@3 | false | cannot reach the link
            -1 | 4 | 0@0 0@1 1@1 | O0@1 L0@1 | false | cannot reach the link
            -1 | 4 | 0@0 0@1 1@3 | O0@1 R0@2 L0@3 | false | the register file of (0, 0) can serve 0
            -1 | 2 | 0@0 0@1 1@6 | O0@1 L0@2 I1@3 I1@4 I1@5 I1@6 | true | the input buffers of (0, 1) can serve 1
             2 | 6 | 0@0 1@0 1@2 | O0@1 L0@2 | false | `b` and `c` share (0, 1) in one time division
             2 | 5 | 0@0 1@0 1@3 | O0@1 O0@2 L0@3 | false | an iteration starts before the last time division
            """)
    void anIllegalMappingIsRefused(
            int reconfiguration, int ii, String placements, String steps, boolean losesValue, String words) {
        MappingProblem problem = problem(0, reconfiguration);
        LoopMapping mapping = mapping(ii, placements, steps);
        List<String> violations = MappingChecker.check(problem, mapping);
        assertTrue(violations.stream().anyMatch(violation -> violation.contains(words)), violations.toString());
        if (losesValue) {
            assertTrue(
                    SymbolicRun.firstFault(problem, mapping, Cancellation.NEVER).isPresent());
        }
    }
}
