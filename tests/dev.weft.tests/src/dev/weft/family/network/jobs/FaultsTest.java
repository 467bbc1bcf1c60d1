package dev.weft.family.network.jobs;

import static dev.weft.Workspace.metric;
import static dev.weft.family.network.jobs.Runs.each;
import static dev.weft.family.network.jobs.Runs.halted;
import static dev.weft.family.network.jobs.Runs.working;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    @Test
    void theTreeGrowsAroundADeadNode() {
        DesignResult result = halted(5, 5, "", "fault F { breaks = node; site = [2, 3]; }", 1);
        assertEquals("4 3 2 3 4 3 2 1 2 3 2 1 0 X 4 3 2 1 2 3 4 3 2 3 4", each(result, "distance"));
        assertEquals("[1,4]", Runs.tiles(result).get(14).get("parent").toString());
        assertEquals("[1,0]", Runs.tiles(result).get(0).get("parent").toString());
    }

    @Test
    void aFaultCostsItsOwnCycleAndTheNext() {
        DesignResult result = halted(3, 3, "", "fault F { breaks = link; site = [2, 2]; cycle = 70; }", 9);
        assertEquals(8, metric(result, "job_transfers"));
        assertEquals((8 + 2) * 32, metric(result, "cycles"));
        assertEquals(1, metric(result, "reconfigurations"));
    }

    @Test
    void theNeighbourWithTheDeepestBranchBecomesTheRoot() {
        DesignResult result = halted(1, 5, "root = [0, 1];", "fault F { breaks = root; }", 0, 6);
        assertEquals("X X 0 1 2", each(result, "distance"));
        assertEquals("cut_off failed connected connected connected", each(result, "node"));
        assertEquals("0 0 2 2 2", each(result, "queued"));
        assertEquals(1, metric(result, "cut_off"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "local_tree"})
    void theNodeOfABrokenCoreRelaysButGetsNoJob(String scheme) {
        DesignResult result = halted(1, 3, "scheme = " + scheme + ";", "fault F { breaks = core; site = [0, 1]; }", 6);
        assertEquals("3 0 3", each(result, "queued"));
        assertEquals(3 * 32, metric(result, "cycles"));
    }

    @Test
    void aJobBeginsAgainIfItsCoreBreaksButNotIfItsNodeDoes() {
        String design = "jobs J { sizes = 100; site = [0, 0]; } fault F { breaks = %s; site = [0, 0]; cycle = 50; }";
        DesignResult core = working(1, 2, "", design.formatted("core"));
        assertEquals(50 + 3 + 100, metric(core, "cycles"));
        assertEquals("0 1", each(core, "jobs"));
        assertEquals(1, metric(core, "jobs_restarted"));
        assertEquals("1 0", each(working(1, 2, "", design.formatted("node")), "jobs"));
    }

    /** Sizes are 1 to 200 in turn, so that the sum shows a job that is lost or repeated without the run's own audit. */
    @ParameterizedTest
    @ValueSource(strings = {"tree", "local_tree", "stealing", "central"})
    void everyJobRunsOnceWhateverBreaks(String scheme) {
        Random random = new Random(scheme.length());
        for (int trial = 0; trial < 12; trial++) {
            StringBuilder design = new StringBuilder("jobs J { sizes = 1..200; ")
                    .append(trial % 3 == 0 ? "spread = true;" : trial % 3 == 1 ? "spawn = 3;" : "")
                    .append('}');
            for (String kind : (scheme.endsWith("tree") ? "core node link root" : "core").split(" ")) {
                design.append(" fault F%s { breaks = %s; count = %d; cycle = %d; until = 700; }"
                        .formatted(kind, kind, 1 + random.nextInt(3), random.nextInt(300)));
            }
            DesignResult result = working(
                    3 + random.nextInt(2),
                    4 + random.nextInt(2),
                    "scheme = %s; period = %d; capacity = 16;".formatted(scheme, 1 + random.nextInt(32)),
                    design.toString());
            assertEquals(200, metric(result, "jobs"), design::toString);
            assertEquals(200 * 201 / 2, metric(result, "job_cycles"), design::toString);
            assertTrue(metric(result, "faults") > 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "stealing", "central"})
    void losingEveryCoreIsAnError(String scheme) {
        String design = "jobs J { count = 9; sizes = 500; } fault ^F { breaks = core; count = 2; cycle = 100; }";
        Workspace.assertError("no core is left for 9 jobs", Runs.source(1, 2, "scheme = " + scheme + ";", "", design));
    }
}
