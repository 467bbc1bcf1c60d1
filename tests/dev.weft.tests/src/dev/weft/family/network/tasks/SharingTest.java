package dev.weft.family.network.tasks;

import static dev.weft.Workspace.assertError;
import static dev.weft.family.network.tasks.TaskRuns.cores;
import static dev.weft.family.network.tasks.TaskRuns.each;
import static dev.weft.family.network.tasks.TaskRuns.list;
import static dev.weft.family.network.tasks.TaskRuns.metric;
import static dev.weft.family.network.tasks.TaskRuns.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.engine.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are the paper's worked example, or were worked out by hand. */
class SharingTest {
    private static final String CROSS = """
            kernel g is graph {
              a: task; b: task; c: task; d: task;
              a -> c weight 10; a -> d weight 4; b -> c weight 6; b -> d weight 7;
            }
            """;
    private static final String PAIR = """
            kernel one is graph {
              P: core(type = P); Q: core(type = Q); R: core; S: core;
              P -> Q weight 10; Q -> R weight 20; R -> S weight 30;
            }
            kernel two is graph {
              P: core(type = P); Q: core(type = Q); U: core; V: core;
              P -> Q weight 15; Q -> U weight 18; U -> V weight 25; V -> P weight 22;
            }
            design D { run FittedNoc; application a { graph = one; } application b { graph = two; } reload_cycles = 2;
            """;

    @Test
    void thirteenTasksGoRoundFiveCores() {
        String tasks = IntStream.range(0, 13)
                .mapToObj(task -> "t" + task + ": task(start = " + task / 5 + ");")
                .collect(Collectors.joining());
        JsonObject result = run("kernel g is graph { " + tasks + " }");
        assertArrayEquals(new int[] {0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2}, each(result, "virtual_core"));
        assertEquals(3, metric(result, "time"));
        assertEquals(9, metric(result, "routers"));
    }

    @Test
    void edgesWithinACoreVanishAndTheOthersAddUp() {
        JsonObject result = run(CROSS);
        assertArrayEquals(new int[] {0, 1, 0, 1}, each(result, "virtual_core"));
        assertEquals("[[0,1,10]]", result.get("core_graph").toString());
    }

    @ParameterizedTest
    @CsvSource({"deadline = 3,2,2", "deadline = 4,1,4", "virtual_cores = 1,1,4", "scheduled = false,4,2"})
    void slackSavesCores(String setting, int cores, int time) {
        JsonObject result = run(CROSS + "design D { run g on Noc; " + setting + "; }");
        assertEquals(List.of(cores, time), List.of((int) metric(result, "area"), (int) metric(result, "time")));
    }

    @Test
    void tasksOfOneTypeShareItsCore() {
        JsonObject result = run("kernel g is graph { a: task(type = dsp, cycles = 3); b: task(type = dsp); c: task; }");
        assertArrayEquals(new int[] {1, 1, 0}, each(result, "virtual_core"));
        assertArrayEquals(new int[] {0, 3, 0}, each(result, "time"));
    }

    @ParameterizedTest
    @CsvSource({
        "max_merges = 0,6,130,2,0 1 4 5",
        "max_merges = 1,5,112,4,0 1 2 4",
        "max_merges = 2,4,87,6,0 1 2 3",
        "max_time = 5,5,112,4,0 1 2 4",
        "max_time = 4; parallel_reload = true,4,87,4,0 1 2 3",
        "max_time = 3; parallel_reload = true,6,130,2,0 1 4 5",
        "reconfigure = false,8,140,2,4 5 6 7"
    })
    void eachMergeSavesACoreAndCostsAReload(String setting, int cores, int bandwidth, int time, String hosts) {
        JsonObject result = run(PAIR + setting + "; }");
        assertEquals(cores, metric(result, "cores"));
        assertEquals(bandwidth, metric(result, "bandwidth"));
        assertEquals(time, metric(result, "time"));
        assertEquals(
                hosts,
                Arrays.stream(each(result, "core"), 4, 8)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void theMergedRingFitsASquare() {
        JsonObject result = run(PAIR + "}");
        assertEquals(
                "[[0,1,15],[0,3,22],[1,2,20],[2,3,30]]",
                result.get("core_graph").toString());
        assertEquals(87, metric(result, "cost"));
        assertEquals(4, metric(result, "routers"));
    }

    @Test
    void aCommonCoreIsReloadedAfterAnotherHasReplacedIt() {
        JsonObject result = run(PAIR + "application c { graph = other; } application d { graph = one; } }"
                + "kernel other is graph { w: core; x: core; y: core; z: core; }");
        assertEquals(2 + 4 + 4, metric(result, "reloads"));
    }

    @Test
    void onlyTheBusiestCoreIsAHotspot() {
        JsonObject result = run(cores(4, 0, 1, 10, 1, 2, 20, 2, 3, 30, 0, 3, 40, 0, 2, 5));
        assertEquals("[3]", result.get("hotspots").toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1, 3]", "[2, 4]", "[2, 3, 4]", "[1, 2, 3, 4]"})
    void aMergedSetHasTheCoresOfItsLargestMember(String members) {
        JsonObject result = TaskRuns.verified(Workspace.run(
                new Request(Request.Stage.RUN, List.of(Workspace.ROOT.resolve("examples/noc-task-mapping/main.weft")))
                        .withParameters(Map.of("members", members))));
        List<JsonObject> applications = list(result, "applications");
        int[] cores = applications.stream()
                .mapToInt(each -> each.get("cores").getAsInt())
                .toArray();
        assertEquals(Arrays.stream(cores).max().orElseThrow(), metric(result, "cores"));
        assertTrue(cores.length < 4
                || 2 * metric(result, "cores") <= Arrays.stream(cores).sum());
        for (JsonObject application : applications) {
            assertEquals(application.get("cost"), application.get("flit_hops"));
            assertTrue(Set.of("23 31", "18 23", "12 14", "15 22")
                    .contains(application.get("tasks") + " " + application.get("edges")));
        }
    }

    @Test
    void aSeedGivesOneGraph() {
        String design = "design D { run FittedNoc; application a { tasks = 12; edges = 18; seed = %d; } }";
        JsonElement first = run(design.formatted(1)).get("applications");
        assertEquals(first, run(design.formatted(1)).get("applications"));
        assertNotEquals(first, run(design.formatted(2)).get("applications"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "it takes 2 however many cores|run g on Noc; deadline = ^1;",
                "it takes 4 on 1 core|run g on Noc; virtual_cores = 1; deadline = ^3;",
                "the schedules alone take 2 cycles|run g on Noc; max_time = ^1;",
                "give it a later `deadline`|run g on Noc; max_area = ^1;",
                "so lower `virtual_cores`|run g on Noc; virtual_cores = 4; max_area = ^3;",
                "each node of `g` takes one|run g on Noc; scheduled = false; max_area = ^3;",
                "2 cores are needed, but the network has room for 1|^run g on Noc(1, 1);",
                "could share 2|run g on Noc; application b { graph = g; } max_merges = 1; max_area = ^2;",
                "runs on a network|^run g on Mesh;",
                "or `tasks = N;`|run Noc; application ^a;",
                "can have from 3 to 6 edges|run Noc; application ^a { tasks = 4; edges = 7; }",
                "is for a generated graph|run Noc; application a { graph = g; seed = ^7; }",
                "shares its core with `a`|run g on Noc; mapping { place a at 0, 0; ^place c at 0, 1; }",
                "a tile holds one core|run g on Noc; mapping { place a at 0, 0; ^place b at 0, 0; }",
                "no tile with a terminal at 4, 0|run g on Noc; mapping { ^place a at 4, 0; }",
                "cannot be sent within `max_cycles`|run g on Noc; flit_weight = ^1e-12;"
            })
    void anImpossibleDesignIsExplained(String message, String members) {
        assertError(message, CROSS + "design D { " + members + " }");
    }

    @Test
    void aLaterDeadlineIsAdvisedOnlyWhereItHelps() {
        String design = "kernel k is graph { a: task; b: task%s; } design D { ^run k on Noc(1, 1); }";
        assertError("a later `deadline`", design.formatted(""));
        assertError("tasks of different `type` share no core", design.formatted("(type = \"x\")"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a -> b -> a wait for each other|a: task; b: task; a -> b; b -> ^a;",
                "either tasks or cores|a: task; ^b: core;",
                "each node is `task` or `core`|a: task; ^b: add;",
                "did you mean `cycles`|a: task(^cycle = 1);",
                "must be from 1|a: task(cycles = ^0);",
                "a weight must be from 0|a: task; b: task; a -> b weight ^-1;",
                "have no distance|a: task; b: task; a -> b distance ^1;",
                "has a weight|a: add; b: add; a -> b weight ^1;",
                "cannot lead from the application|a: task; b: task(application = x); a -> ^b;"
            })
    void aFaultyGraphIsExplained(String message, String lines) {
        assertError(message, "kernel g is graph { " + lines + " }");
    }
}
