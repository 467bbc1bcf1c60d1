package dev.weft.family.network.jobs;

import static dev.weft.Workspace.metric;
import static dev.weft.family.network.jobs.Runs.each;
import static dev.weft.family.network.jobs.Runs.halted;
import static dev.weft.family.network.jobs.Runs.working;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.result.DesignResult;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeBalancingTest {
    private static final String TREE = "scheme = tree;";
    private static final String LOCAL = "scheme = local_tree;";

    @ParameterizedTest
    @CsvSource({"3,9,8,1", "4,64,60,4", "8,1024,1008,16"})
    void oneJobMovesInEachCycleOfTheOverlay(int size, int jobs, int transfers, int share) {
        DesignResult result = halted(size, size, TREE, "", jobs);
        assertEquals(transfers, metric(result, "job_transfers"));
        assertEquals(32L * transfers, metric(result, "cycles"));
        assertEquals((share + " ").repeat(size * size).trim(), each(result, "queued"));
    }

    @Test
    void stacksThatDifferByOneAreLevel() {
        DesignResult uneven = halted(2, 2, TREE, "", 5, 0, 2, 2);
        assertEquals(2, metric(uneven, "job_transfers"));
        assertEquals("3 2 2 2", each(uneven, "queued"));
        assertEquals(0, metric(halted(2, 2, TREE, "", 1), "job_transfers"));
    }

    @Test
    void theTreeEqualsASearchOfAllStacks() {
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            int rows = 1 + random.nextInt(5);
            int cols = 2 + random.nextInt(4);
            int[] counts = random.ints((long) rows * cols, 1, 12).toArray();
            DesignResult result = halted(rows, cols, TREE + "period = 5;", "", counts);
            int moves = 0;
            while (moveOne(counts)) {
                moves++;
            }
            assertEquals(
                    Arrays.stream(counts).mapToObj(Integer::toString).collect(Collectors.joining(" ")),
                    each(result, "queued"));
            assertEquals(5L * moves, metric(result, "cycles"));
        }
    }

    private static boolean moveOne(int[] counts) {
        int most = 0;
        int least = 0;
        for (int core = 0; core < counts.length; core++) {
            most = counts[core] > counts[most] ? core : most;
            least = counts[core] < counts[least] ? core : least;
        }
        if (counts[most] - counts[least] < 2) {
            return false;
        }
        counts[most]--;
        counts[least]++;
        return true;
    }

    @Test
    void rowsAreChainedToTheColumnOfTheRoot() {
        assertEquals("[0,1] [1,1] [0,1] [1,1] X [1,1] [2,1] [1,1] [2,1]", each(halted(3, 3, TREE, "", 1), "parent"));
    }

    @Test
    void branchesDecideAtOnce() {
        assertEquals(64, metric(halted(1, 5, TREE, "", 2, 0, 1, 0, 2), "cycles"));
        DesignResult result = halted(1, 5, LOCAL, "", 2, 0, 1, 0, 2);
        assertEquals(32, metric(result, "cycles"));
        assertEquals("1 1 1 1 1", each(result, "queued"));
    }

    /** The root at 2 sees only itself and 3: the branch of 1 has its own transfer, and hides its 4 jobs. */
    @Test
    void aBranchThatDecidesIsHidden() {
        DesignResult result = halted(1, 4, LOCAL, "", 4, 2, 1, 1);
        assertEquals("2 2 2 2", each(result, "queued"));
        assertEquals(3, metric(result, "job_transfers"));
        assertEquals(96, metric(result, "cycles"));
    }

    /** Node 2 moves a job from 3 to itself, while the root moves one from 1 to 0. */
    @Test
    void aNodeAboveAHiddenBranchStillDecides() {
        DesignResult result = halted(1, 4, LOCAL + "root = [0, 0];", "", 0, 2, 0, 2);
        assertEquals(32, metric(result, "cycles"));
        assertEquals("1 1 1 1", each(result, "queued"));
    }

    /** The rows are branches with nothing to move. The root moves one job down a row, and two go down locally. */
    @Test
    void neighboursTradeBesideTheTree() {
        DesignResult result = halted(2, 3, LOCAL + "root = [0, 0];", "", 2, 2, 2, 0, 0, 0);
        assertEquals(3, metric(result, "job_transfers"));
        assertEquals(32, metric(result, "cycles"));
    }

    /** The second job is chosen in cycle 0, but its core takes it in cycle 10, and the third in cycle 20. */
    @Test
    void aTransferIsCancelledIfItsSourceHasEmptied() {
        DesignResult result =
                working(1, 2, TREE + "access_cycles = 0;", "jobs J { sizes = [100, 10, 10]; site = [0, 0]; }");
        assertEquals(0, metric(result, "job_transfers"));
        assertEquals(120, metric(result, "cycles"));
    }

    @Test
    void aJobBeginsWhenItHasArrivedAndBeenPopped() {
        DesignResult result = working(1, 2, TREE, "jobs J { sizes = [100, 500, 100]; site = [0, 0]; }");
        assertEquals("200 500", each(result, "busy_cycles"));
        assertEquals(32 + 3 + 500, metric(result, "cycles"));
    }

    @Test
    void theOverlayDoesNotSeeWhatHasSpilled() {
        DesignResult result = halted(1, 2, TREE + "capacity = 4;", "", 20);
        assertEquals("17 3", each(result, "queued"));
        assertEquals(16, metric(result, "jobs_spilled"));
    }
}
