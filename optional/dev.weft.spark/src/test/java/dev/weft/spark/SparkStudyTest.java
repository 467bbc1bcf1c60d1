package dev.weft.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher as a user does, and compares with what it gives without Spark. */
class SparkStudyTest {
    private static final String WAIT = "--spark-wait=" + Processes.PATIENCE.toSeconds();
    private static final int ENDED_BY_SIGTERM = 143;

    /** No task starts before both executors are up, or one might do all the work. */
    private static final String BOTH_WORKERS = "-Dspark.cores.max=2 -Dspark.scheduler.minRegisteredResourcesRatio=1"
            + " -Dspark.scheduler.maxRegisteredResourcesWaitingTime=1h"
            + " \"-Dspark.executor.extraJavaOptions=" + Processes.QUICK_JVM + "\"";

    @TempDir
    static Path folder;

    private static Processes processes;
    private static Sweep sweep;
    private static JsonNode local;

    @BeforeAll
    static void runWithoutSpark() throws Exception {
        processes = new Processes(folder);
        sweep = new Sweep(processes, folder.resolve("user"));
        local = Sweep.steady(Sweep.document(sweep.explore("local", "")));
        assertEquals(Sweep.DESIGNS, sweep.stored("local"));
        assertEquals(Set.of("ok", "failed"), Set.copyOf(local.findValuesAsText("status")));
    }

    @AfterAll
    static void endProcesses() {
        processes.close();
    }

    @Test
    void aStudySurvivesTheDeathOfAWorker() throws Exception {
        Standalone cluster = new Standalone(processes, folder.resolve("cluster"));
        List<Standalone.Worker> workers = List.of(cluster.addWorker("one"), cluster.addWorker("two"));
        Processes.Running run = sweep.explore("cluster", BOTH_WORKERS, "--spark", cluster.url(), WAIT);

        run.await(
                "worked",
                () -> workers.get(0).finishedTasks() > 1 || workers.get(1).finishedTasks() > 1);
        int first = workers.get(0).finishedTasks() > 1 ? 0 : 1;
        Standalone.Worker victim = workers.get(first);
        Standalone.Worker survivor = workers.get(1 - first);
        // A frozen executor is handed a task and keeps it, so the kill cannot fall between two tasks.
        freeze(victim.running().process().children().findFirst().orElseThrow());
        long before = survivor.finishedTasks();
        run.await("went on", () -> survivor.finishedTasks() > before + 4);
        victim.running().kill();
        long storedAtKill = sweep.stored("cluster");

        assertEquals(local, Sweep.steady(Sweep.document(run)));
        assertTrue(storedAtKill > 0 && storedAtKill < Sweep.DESIGNS - 1, "stored at the kill: " + storedAtKill);
        assertTrue(survivor.log().contains("Finished task 0.1 "), "the survivor made a second attempt at a task");
        assertTrue(victim.finishedTasks() + survivor.finishedTasks() >= Sweep.DESIGNS);
        assertOnlyProgress(run);
    }

    private static void freeze(ProcessHandle executor) throws Exception {
        processes
                .start(folder, Map.of(), List.of("sh", "-c", "kill -STOP " + executor.pid()))
                .expectExit(0);
    }

    @Test
    void aStoppedStudyResumesWithoutSpark() throws Exception {
        Processes.Running run = sweep.explore("stopped", "", "--spark", "local[1]");
        run.await("stored", () -> sweep.stored("stopped") > 1);
        run.process().destroy();
        run.expectExit(ENDED_BY_SIGTERM);
        assertOnlyProgress(run);
        long stored = sweep.stored("stopped");

        JsonNode resumed = Sweep.document(sweep.explore("stopped", ""));
        assertEquals(stored, Sweep.reused(resumed));
        assertTrue(stored < Sweep.DESIGNS);
        assertEquals(local, Sweep.steady(resumed));
    }

    @Test
    void aClusterWithNoWorkerIsReported() throws Exception {
        Standalone cluster = new Standalone(processes, folder.resolve("empty"));
        // On a slow machine a short wait may end before the master has answered.
        for (int seconds = 4; ; seconds *= 2) {
            Processes.Running run = sweep.explore("none", "", "--spark", cluster.url(), "--spark-wait=" + seconds);
            run.expectExit(2);
            assertEquals("", run.out());
            assertFalse(run.err().contains("Exception"), run.err());
            if (!run.err().contains("has not answered") || seconds > Processes.PATIENCE.toSeconds() / 2) {
                assertTrue(run.err().contains(cluster.url() + " has had no worker for this study"), run.err());
                return;
            }
        }
    }

    /** So there is nothing of Spark's log, and no warning that designs had to run on the driver. */
    private static void assertOnlyProgress(Processes.Running run) throws Exception {
        assertEquals(
                List.of(),
                run.err()
                        .lines()
                        .filter(line -> !line.matches("Sweep: \\d+ of 72 designs.*|weft: waiting for a worker.*"))
                        .toList());
    }
}
