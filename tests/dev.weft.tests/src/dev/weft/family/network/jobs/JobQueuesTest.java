package dev.weft.family.network.jobs;

import static dev.weft.Workspace.metric;
import static dev.weft.family.network.jobs.Runs.each;
import static dev.weft.family.network.jobs.Runs.working;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.IntSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobQueuesTest {
    /** One flit over one link of an empty network: injection, and two routers. */
    private static final int TRIP = 2 + 2 * 4;

    /** The thief waits for the owner's pop, and then holds the lock itself. */
    @Test
    void aThiefPaysForTwoTripsAndTheLock() {
        String jobs = "jobs J { sizes = [1000, 1000]; site = [0, 0]; }";
        assertEquals(36 + 36 + TRIP + 1000, metric(working(1, 2, "scheme = stealing;", jobs), "cycles"));
        DesignResult quick = working(1, 2, "scheme = stealing; lock_cycles = 2;", jobs);
        assertEquals(TRIP + 2 + TRIP + 1000, metric(quick, "cycles"));
        assertEquals(2, metric(quick, "packets"));
    }

    @ParameterizedTest
    @CsvSource({"0,5", "1,1"})
    void prefetchingHidesAllButTheFirstFetch(int prefetch, int fetchesSeen) {
        DesignResult result = Workspace.verified(Runs.source(
                1,
                2,
                "scheme = central; prefetch = " + prefetch + ";",
                "at 0, 1 use Still;",
                "jobs J { count = 5; sizes = 100; }"));
        assertEquals(fetchesSeen * (TRIP + 12 + TRIP) + 5 * (3 + 100), metric(result, "cycles"));
    }

    @Test
    void theCentralQueueHandsOutOneJobAtATime() {
        DesignResult result =
                working(4, 4, "scheme = central; service_cycles = 50;", "jobs J { count = 100; sizes = 1; }");
        assertEquals(100 * 50, metric(result, "cycles"), 50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spawn = 2; count = 7;", "generations = [1, 2, 4];"})
    void aJobExistsOnceItsParentHasEnded(String shape) {
        DesignResult result =
                working(4, 4, "scheme = central; prefetch = 0;", "jobs J { sizes = 10000; " + shape + "}");
        assertEquals(7, metric(result, "jobs"));
        assertEquals(3 * 10_000, metric(result, "cycles"), 500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "local_tree", "stealing", "central"})
    void aRingWithATileThatOnlyRelaysSharesTheWork(String scheme) {
        DesignResult result = Workspace.verified("""
                architecture Ring is network {
                  tile Core;
                  tile Relay { terminals = 0; }
                  grid 1, 5 of Core;
                  at 0, 2 use Relay;
                  for i in 0..4 { links 0, i <-> 0, (i + 1) %% 5; }
                  job_queues Q { scheme = %s; }
                }
                design D { run Ring; jobs J { count = 400; sizes = 1000; } }
                """.formatted(scheme));
        assertEquals(4, metric(result, "cores"));
        assertEquals("working working absent working working", each(result, "core"));
        assertEquals(100_000, metric(result, "cycles"), 10_000);
    }

    @Test
    void theBaselineRunsTheSameJobs() {
        String jobs = "jobs J { count = 50; least = 10; most = 900; mean = 200; }";
        DesignResult compared = working(2, 2, "", jobs + "baseline_scheme = stealing;");
        long baseline = metric(working(2, 2, "scheme = stealing;", jobs), "cycles");
        assertEquals(baseline, metric(compared, "baseline_scheme_cycles"));
        assertEquals(
                100 - 100.0 * metric(compared, "cycles") / baseline,
                Double.parseDouble(compared.metrics().get("scheme_gain").toString()),
                1e-9);
    }

    /** A tree leaves a halted core its one job, which the central queue gives to another. */
    @Test
    void runsThatEndDifferentJobsHaveNoGain() {
        DesignResult result = Workspace.verified(Runs.source(
                1,
                2,
                "",
                "at 0, 0 use Still;",
                "baseline_scheme = central; jobs J { sizes = [99, 99]; spread = true; }"));
        assertEquals(1, metric(result, "jobs_left"));
        assertFalse(result.metrics().containsKey("scheme_gain"));
    }

    @ParameterizedTest
    @CsvSource({"1830,667637,2782", "33,272278,110914", "10,20,19.5", "7,7,7", "5,9,5", "5,9,9"})
    void drawnSizesHaveTheirMeanAndBounds(int least, int most, double mean) {
        SizeDistribution sizes = SizeDistribution.fitted(least, most, mean);
        Random random = new Random(1);
        IntSummaryStatistics drawn =
                IntStream.range(0, 100_000).map(job -> sizes.draw(random)).summaryStatistics();
        assertEquals(mean, drawn.getAverage(), mean / 100);
        assertTrue(drawn.getMin() >= least && drawn.getMax() <= most, drawn::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            needs `sizes`, or `least` | | jobs ^J { count = 1; mean = 4; }
            needs a `count` | | jobs ^J { least = 1; most = 3; mean = 2; }
            `mean` must be from | | jobs J { count = 1; least = 5; most = 3; mean = ^4; }
            `sizes` or `mean`, not both | | jobs J { sizes = 1; mean = ^4; }
            `sizes` is empty | | jobs J { sizes = ^[]; }
            2 sizes for 1 job | | jobs J { count = 1; sizes = ^[1, 2]; }
            at most 1048576 jobs | | jobs ^J { sizes = 1; generations = [for i in 0..4096: 1048576]; }
            outside the 2x2 grid | | jobs J { sizes = 1; site = ^[2, 0]; }
            a row and a column | root = ^1; | jobs J { sizes = 1; }
            needs a `jobs` part | | fault ^F { breaks = core; }
            must say what breaks | | jobs J { sizes = 1; } fault ^F;
            has no overlay | scheme = central; | jobs J { sizes = 1; } fault F { breaks = ^root; }
            no link goes | | jobs J { sizes = 1; } fault F { breaks = link; site = [0, 0]; towards = ^[1, 1]; }
            only 4 can break | | jobs J { sizes = 1; } fault F { breaks = link; count = ^5; }
            before `cycle` | | jobs J { sizes = 1; } fault F { breaks = core; cycle = 2; until = ^1; }
            """)
    void badInputIsLocated(String message, String queues, String design) {
        Workspace.assertError(message, Runs.source(2, 2, queues == null ? "" : queues, "", design));
    }

    @Test
    void jobsNeedQueuesAndTime() {
        Workspace.assertError("jobs need queues", "design D { run Noc; jobs ^J { sizes = 1; } }");
        String late = Runs.source(1, 1, "", "", "max_cycles = 150; jobs J { sizes = [100, 100]; }");
        assertEquals(
                "after 150 cycles, 1 of 2 jobs have run; raise `max_cycles`",
                Workspace.error(late).message());
    }
}
