package dev.weft.family.array.mapper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.RegionChooser;
import dev.weft.family.array.mapper.schedule.Retiming;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetimingTest {
    private static final int SIZE = 5;
    private static final int II = 7;
    private static final Effort EFFORT = new Effort(SearchOptions.DEFAULT, () -> 0);

    @Test
    void noScheduleHasShorterLifetimes() {
        for (int seed = 0; seed < 40; seed++) {
            Layout layout = onOnePe(GraphBuilder.random(new Random(seed), SIZE), II);
            IntStream.range(0, SIZE).forEach(operation -> layout.put(operation, 0, operation));
            long least = leastLifetimes(layout.copy(II), 0);
            layout.postpone(Retiming.delays(layout, new int[layout.loop().edgeCount()], EFFORT));
            // The enumeration covers only times that lie close together.
            assertTrue(lifetimes(layout) <= least && least < Long.MAX_VALUE, "seed " + seed);
        }
    }

    @Test
    void aSubgraphFollowsItsConsumerAsAWhole() {
        GraphBuilder graph = new GraphBuilder();
        graph.op("store", graph.op("add", graph.op("load"), graph.op("load")));
        Layout layout = onOnePe(graph.build(), II);
        int[] times = {0, 0, 1, 100};
        IntStream.range(0, times.length).forEach(operation -> layout.put(operation, 0, times[operation]));
        assertEquals("[98, 98, 98, 0]", Arrays.toString(Retiming.delays(layout, new int[3], EFFORT)));
    }

    @Test
    void slackThatAddsUpBeyondAnIntMakesNoEdgeLate() {
        int size = 300;
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            GraphBuilder graph = GraphBuilder.chain("add");
            for (int operation = 1; operation < size; operation++) {
                graph.value(operation - 1, graph.op("add"), 1000);
            }
            for (int shortcuts = seed * seed; shortcuts > 0; shortcuts--) {
                graph.value(random.nextInt(size), random.nextInt(size), 1000);
            }
            Layout layout = onOnePe(graph.build(), 16_000);
            IntStream.range(0, size).forEach(operation -> layout.put(operation, 0, 0));
            int edges = layout.loop().edgeCount();
            layout.postpone(Retiming.delays(layout, new int[edges], EFFORT));
            assertTrue(IntStream.range(0, edges).allMatch(edge -> layout.slack(edge) >= 0), "seed " + seed);
        }
    }

    @Test
    void slotsAreTimesModuloTheIi() {
        Random random = new Random(1);
        Loop loop = onOnePe(GraphBuilder.chain("add").build(), 1).loop();
        for (int trial = 0; trial < 20_000; trial++) {
            int ii = 1 + random.nextInt(1 << random.nextInt(25));
            int time = random.nextInt(32 * Layout.HORIZON) - 16 * Layout.HORIZON >> random.nextInt(28);
            assertEquals(Math.floorMod(time, ii), new Layout(loop, ii).slot(time));
        }
    }

    private static Layout onOnePe(DataflowGraph graph, int ii) {
        MappingProblem problem = new MappingProblem(graph, new FabricBuilder(1, 1).build(), List.of());
        Hosts hosts = Hosts.of(problem, Cancellation.NEVER);
        return new Layout(new Loop(problem, hosts, RegionChooser.choose(problem, hosts, ii, EFFORT)), ii);
    }

    private static long leastLifetimes(Layout layout, int operation) {
        if (operation == SIZE) {
            return lifetimes(layout);
        }
        long least = Long.MAX_VALUE;
        for (int time = 0; time <= II; time++) {
            layout.put(operation, 0, time);
            least = Math.min(least, leastLifetimes(layout, operation + 1));
        }
        return least;
    }

    /** The largest long if an edge is late. */
    private static long lifetimes(Layout layout) {
        long sum = 0;
        for (int operation = 0; operation < SIZE; operation++) {
            int longest = 0;
            for (int edge : layout.loop().incident(operation)) {
                if (layout.slack(edge) < 0) {
                    return Long.MAX_VALUE;
                }
                if (layout.loop().from(edge) == operation && layout.loop().carriesValue(edge)) {
                    longest = Math.max(longest, layout.slack(edge));
                }
            }
            sum += longest;
        }
        return sum;
    }
}
