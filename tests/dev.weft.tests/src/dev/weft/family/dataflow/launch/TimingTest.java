package dev.weft.family.dataflow.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.dataflow.launch.compile.KernelGraph;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.family.dataflow.launch.fabric.KernelMapper;
import dev.weft.family.dataflow.launch.fabric.Routes;
import dev.weft.family.dataflow.launch.run.Chip;
import dev.weft.family.dataflow.launch.run.Tenant;
import dev.weft.family.dataflow.partition.Partitioner;
import dev.weft.family.dataflow.token.Actor;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TimingTest {
    /** The cycles in which `not` issues in the loop's second round, when its instructions are loaded. */
    private static List<Long> issues(int chains) {
        Task task = Designs.task("""
                kernel k(n, inout a: i32, inout b: i32, inout c: i32) {
                  for i in 0..<2 { chain: a = ~~~~a; if n > 1 { chain: b = ~~~~b; chain: c = ~~~~c; } }
                }
                design D { run k(%d) on Honeycomb(persistent = true); }""".formatted(chains));
        Fabric fabric = new Fabric(task.architecture());
        KernelMapper mapper = new KernelMapper(fabric);
        KernelGraph kernel = mapper.lower(((Workload.Source) task.workload()).program());
        Partitioner chainsApart = (dag, limits) -> dag.names().stream()
                .mapToInt(name -> name.matches("chain\\.not\\d(#\\d)?") ? 0 : 1)
                .toArray();
        Tensor zero = new Tensor(DataType.scalar(ScalarType.I32));
        Tenant tenant = new Tenant(
                "k",
                kernel,
                mapper.map(kernel, chainsApart, Cancellation.NEVER),
                Map.of("a", zero, "b", zero, "c", zero));
        List<Long> cycles = new ArrayList<>();
        Watcher watcher = new Watcher() {
            @Override
            public void fires(Actor actor, long[] tokens, long now) {
                if (actor.name().matches("chain\\.not\\d(#\\d)?")) {
                    cycles.add(now);
                }
            }
        };

        new Chip(fabric, new Routes(fabric), List.of(tenant), watcher, Cancellation.NEVER).run(1000, task.location());

        List<Long> second = cycles.subList(4 * chains, cycles.size());
        return second.stream().map(cycle -> cycle - second.get(0)).toList();
    }

    @Test
    void aChainIssuesEveryThirdCycleAndThreeFillTheCe() {
        assertEquals(List.of(0L, 3L, 6L, 9L), issues(1));
        assertEquals(LongStream.rangeClosed(0, 11).boxed().toList(), issues(3));
    }

    @Test
    void aLaunchTakesOneCycleAPacketAndThenItsWay() {
        DesignResult result = Designs.run("kernel k(out y: i32) { y = 7; }\ndesign D { run k on Honeycomb; }");

        // A store and the last send, with a constant each, between two control packets. The sixth leaves in cycle 5,
        // and takes a cycle into the access router, one over the link that wraps around to CE 0,0, and one out.
        assertEquals(5 + 3, Workspace.metric(result, "cht"));
        assertEquals(5 + 3, Workspace.metric(result, "pht"));
        // The store, the way to its bank, the access, the answer, and the send.
        assertEquals(3 + 3 + 2 + 3 + 3, Workspace.metric(result, "fet"));
        assertEquals(0, Workspace.metric(result, "so"));
    }

    private static long executionOfProducts(int count, String units) {
        return Workspace.metric(Designs.run("""
                        kernel k(in x: u32, out y: u32) { y = x; unroll for i in 0..<%d { y = gf_mul32(y, 5, 0x8D); } }
                        design D { run k on Honeycomb(units = %s); }""".formatted(count, units)), "fet");
    }

    @Test
    void presetsSetTheCyclesOfAFieldProduct() {
        // The CE's pipeline adds two cycles to each.
        assertEquals(2 + 4, executionOfProducts(2, "asic") - executionOfProducts(1, "asic"));
        assertEquals(2 + 16, executionOfProducts(2, "fpga") - executionOfProducts(1, "fpga"));
        assertEquals(2 + 3, executionOfProducts(2, "companion") - executionOfProducts(1, "companion"));
    }

    private static DesignResult loop(String options) {
        return Designs.run("design D { run hash on Honeycomb(units = asic, " + options + "); }");
    }

    @Test
    void prefetchAndPersistenceEachShortenALoop() {
        DesignResult plain = loop("prefetch = none");
        DesignResult prefetched = loop("prefetch = profile");
        DesignResult persistent = loop("persistent = true");

        assertTrue(Workspace.metric(prefetched, "cycles") < Workspace.metric(plain, "cycles"));
        assertTrue(Workspace.metric(persistent, "cycles") < Workspace.metric(plain, "cycles"));
        // All 16 iterations are predicted, and so is a 17th.
        assertEquals(16, Workspace.metric(prefetched, "prefetches"));
        assertEquals(1, Workspace.metric(prefetched, "squashes"));
        assertEquals(15, Workspace.metric(persistent, "relaunches"));
        assertEquals(Workspace.output(plain, "digest"), Workspace.output(prefetched, "digest"));
    }

    @Test
    void aProfileAvoidsTheSquashesOfAWrongGuess() {
        String source = """
                architecture A(guess) extends Honeycomb(prefetch = guess) { compiler Compiler { predicated = 0; } }
                kernel k(out y: i32[8]) { for i in 0..<8 { if i == 5 { y[i] = -1; } else { y[i] = i; } } }
                design D { run k on A(%s); }""";
        DesignResult guessed = Designs.run(source.formatted("static"));
        DesignResult profiled = Designs.run(source.formatted("profile"));

        // The end of the loop is missed by both.
        assertEquals(7 + 1, Workspace.metric(guessed, "squashes"));
        assertEquals(1 + 1, Workspace.metric(profiled, "squashes"));
        assertEquals("0 1 2 3 4 -1 6 7", Workspace.output(guessed, "y"));
    }
}
