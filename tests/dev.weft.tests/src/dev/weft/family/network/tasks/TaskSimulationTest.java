package dev.weft.family.network.tasks;

import static dev.weft.family.network.tasks.TaskRuns.cores;
import static dev.weft.family.network.tasks.TaskRuns.each;
import static dev.weft.family.network.tasks.TaskRuns.list;
import static dev.weft.family.network.tasks.TaskRuns.metric;
import static dev.weft.family.network.tasks.TaskRuns.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TaskSimulationTest {
    private static final String CHAIN = """
            kernel g(w = 1) is graph {
              a: task(cycles = 5); b: task(cycles = 7); c: task(cycles = 3); a -> b weight w; b before c;
            }
            """;

    @Test
    void aTaskWaitsForTheLastFlitOfItsInput() {
        String design = CHAIN + "design D { run g(%d) on Noc(depth = 16); scheduled = false; packet_flits = 64; }";
        int[] one = each(run(design.formatted(1)), "started");
        JsonObject result = run(design.formatted(41));
        // Two routers of 4 cycles each lie between the tasks, and a link carries a flit a cycle.
        assertTrue(one[1] >= 5 + 2 * 4);
        assertArrayEquals(new int[] {0, one[1] + 40, one[1] + 40 + 7}, each(result, "started"));
        assertEquals(one[1] + 40 + 7 + 3, metric(result, "cycles"));
    }

    @Test
    void applicationsRunInTurnWithTheirReloadsBetweenThem() {
        JsonObject result =
                run(CHAIN + "design D { run g on FittedNoc; application again { graph = g; } reload_cycles = 100; }");
        assertArrayEquals(new int[] {0, 5, 12, 115, 120, 127}, each(result, "started"));
        assertEquals(130, metric(result, "cycles"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Noc(3, 3, vcs = 1, depth = 1)",
                "TorusNoc(3, 5)",
                "Noc(routing = odd_even)",
                "TorusNoc(routing = up_down)"
            })
    void flitHopsEqualEachApplicationsCost(String network) {
        JsonObject result = run("design D { run " + network
                + "; for i in 1..3 { application a[i] { tasks = 5 * i; edges = 6 * i; seed = i; } } }");
        assertEquals(3, list(result, "applications").size());
        list(result, "applications")
                .forEach(application -> assertEquals(application.get("cost"), application.get("flit_hops")));
        assertEquals(metric(result, "total_cost"), metric(result, "flit_hops"));
    }

    @ParameterizedTest
    @CsvSource({"0.125,125", "1e-9,1", "2e14,20000", "0,0"})
    void anyWeightMakesAShortRun(String weight, int flits) {
        JsonObject result = run(cores(2).replace("}", "c0 -> c1 weight " + weight + "; }"));
        assertEquals(Double.parseDouble(weight), metric(result, "cost"));
        assertEquals(flits, metric(result, "flit_hops"));
    }
}
