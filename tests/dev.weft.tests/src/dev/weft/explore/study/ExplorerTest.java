package dev.weft.explore.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.Measurement;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.Trial;
import dev.weft.model.source.Cancellation;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplorerTest {
    private Studies studies;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    private static List<String> labels(List<StudyPoint> points) {
        return points.stream().map(StudyPoint::label).toList();
    }

    @Test
    void eachPointIsWhatAPlainRunGives() throws IOException {
        Request request = studies.request(Studies.study(
                "vary k in [scale, halve]; vary rows in 1..2; vary style in [crossbar, through_pe]; minimize cycles;"));
        StudyResult study = Studies.run(request, studies.exploration());
        assertEquals(8, study.points().size());
        for (StudyPoint point : study.points()) {
            Map<String, String> arguments = new HashMap<>();
            point.parameters().forEach((name, value) -> arguments.put(name, value.toString()));
            DesignResult plain =
                    Workspace.run(request.withParameters(arguments)).results().get(0);
            assertEquals(Studies.figures(plain.metrics()), Studies.figures(point.metrics()));
        }
    }

    @Test
    void theFrontFollowsEachObjectivesDirection() throws IOException {
        // The outputs add up to 3n(n + 1)/2 + n.
        StudyResult study =
                studies.run(Studies.study("vary n in [2, 4]; vary rows in 1..2; maximize sum(y); minimize pes * n;"));
        assertEquals(
                List.of(List.of(11.0, 4.0), List.of(11.0, 8.0), List.of(34.0, 8.0), List.of(34.0, 16.0)),
                study.points().stream().map(StudyPoint::objectives).toList());
        assertEquals(List.of("n = 4, rows = 1", "n = 2, rows = 1"), labels(study.frontPoints()));
    }

    @Test
    void aConstraintOnParametersCostsNothingAndOneOnMetricsExcludes() throws IOException {
        StudyResult study = studies.run("const rows = 9;"
                + Studies.study(
                        "vary rows in 1..3; vary cols in 1..3; require rows == cols; require pes > 1; minimize pes;"));
        assertEquals(3, studies.evaluated.size());
        assertEquals(Value.of(3), study.metrics().get("designs"));
        assertEquals("breaks `pes > 1`", study.points().get(0).reason());
        assertEquals(List.of("rows = 2, cols = 2"), labels(study.frontPoints()));
    }

    @Test
    void failuresAndFailedExpectationsAreRecorded() throws IOException {
        // Four operations cannot share one PE in fewer than four contexts, and no grid has 0 rows.
        StudyResult study = studies.run(Studies.MODEL
                + "study S of Main(cols = 1) { vary rows in 0..1; vary contexts in [1, 8]; minimize cycles; }");
        assertEquals(
                List.of(
                        StudyPoint.Status.FAILED,
                        StudyPoint.Status.FAILED,
                        StudyPoint.Status.FAILED,
                        StudyPoint.Status.OK),
                study.points().stream().map(StudyPoint::status).toList());
        assertTrue(
                study.points().get(2).reason().matches("main\\.weft:\\d+:\\d+: .*context.*"),
                study.points().get(2)::reason);
        assertEquals(List.of("ii == 1"), study.points().get(3).failedExpectations());
        assertEquals(Set.of(3L), study.front());
    }

    @Test
    void aStudyInWhichNothingMapsIsAnError() throws IOException {
        Outcome outcome = new Explorer(Studies.FLOW, studies.exploration())
                .run(studies.request(Studies.study("vary rows in [0];")));
        assertTrue(outcome.diagnostics()
                .get(0)
                .message()
                .startsWith("every design of the study has failed; with rows = 0"));
        assertEquals(1, outcome.studies().get(0).points().size());
    }

    @Test
    void seedsAreAveraged() throws IOException {
        StudyResult study = Studies.run(
                studies.request(Studies.study("seeds = [1, 2, 6]; minimize cycles;")),
                Exploration.local()
                        .withEvaluator((plan, trial) -> Measurement.of(Map.of("cycles", Value.of(10 * trial.seed())))));
        assertEquals(List.of(30.0), study.points().get(0).objectives());
        assertEquals(new Value.Real(30), study.points().get(0).metrics().get("cycles"));
        assertEquals(
                List.of(1L, 2L, 6L),
                study.points().get(0).runs().stream().map(StudyPoint.Run::seed).toList());
    }

    @Test
    void aPointIsRerunWithItsMapperAndSeed() throws IOException {
        Request request = studies.request(Studies.study("vary mapper in [modulo, exact]; seeds = [5]; minimize ii;"));
        StudyPlan plan = Studies.FLOW.openStudies(request).studies().get(0).plan();
        StudyResult study = Studies.run(request, studies.exploration());
        assertEquals(2, studies.evaluated.size());
        for (StudyPoint point : study.points()) {
            DesignResult again = new Explorer(Studies.FLOW, Exploration.local())
                    .rerun(request, plan, point, 5)
                    .result()
                    .orElseThrow();
            Request plain = request.withMapper(point.parameters().get("mapper").toString())
                    .withSearch(new SearchOptions(5, Duration.ofMinutes(1), Cancellation.NEVER));
            assertEquals("4 7 10 13 16 19 22 25", Workspace.output(again, "y"));
            assertEquals(
                    Workspace.run(plain)
                            .results()
                            .get(0)
                            .details()
                            .orElseThrow()
                            .listing(),
                    again.details().orElseThrow().listing());
        }
    }

    @Test
    void theNumberOfJobsChangesNothing() throws IOException {
        Request request = studies.request(Studies.study(
                "vary n in 1..8; vary rows in 1..3; minimize pes; maximize n * 100 / cycles; budget = 12;"));
        List<String> alone =
                Studies.figures(Studies.run(request, Exploration.local().withJobs(1)));
        assertEquals(12, Set.copyOf(alone).size());
        assertEquals(
                alone, Studies.figures(Studies.run(request, Exploration.local().withJobs(4))));
    }

    @Test
    void jobsRunAtOnce() throws IOException {
        CountDownLatch together = new CountDownLatch(3);
        Studies.run(
                studies.request(Studies.study("vary n in 1..3;")),
                Exploration.local().withJobs(3).withEvaluator((plan, trial) -> {
                    together.countDown();
                    assertTrue(org.junit.jupiter.api.Assertions.assertDoesNotThrow(
                            () -> together.await(1, TimeUnit.MINUTES)));
                    return trial.measure();
                }));
    }

    @Test
    void aBatchRunsAtOnceAndIsNamedWhereItIsTheLimit() throws IOException {
        String members = "vary n in 1..40; minimize cycles; budget = 16;";
        List<String> advice = new ArrayList<>();
        Exploration wide = Exploration.local().withJobs(8).withListener(new StudyListener() {
            @Override
            public void advised(StudyPlan study, String text) {
                advice.add(text);
            }

            @Override
            public void finished(StudyPlan study, StudyPoint point, Progress progress) {}
        });
        CyclicBarrier eight = new CyclicBarrier(8);
        Studies.run(studies.request(Studies.study(members + "batch = 8;")), wide.withEvaluator((plan, trial) -> {
            org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> eight.await(1, TimeUnit.MINUTES));
            return trial.measure();
        }));
        assertEquals(List.of(), advice);

        Studies.run(studies.request(Studies.study(members)), wide);
        assertTrue(advice.get(0).contains("only 4 of 8 jobs can be busy; `batch = 8;`"), advice::toString);

        advice.clear();
        AtomicInteger cores = new AtomicInteger();
        TrialEvaluator cluster = new TrialEvaluator() {
            @Override
            public Measurement evaluate(StudyPlan plan, Trial trial) {
                cores.set(16);
                return trial.measure();
            }

            @Override
            public int capacity() {
                return cores.get();
            }
        };
        Studies.run(studies.request(Studies.study(members)), wide.withJobs(1).withEvaluator(cluster));
        assertEquals(1, advice.size(), advice::toString);
        assertTrue(advice.get(0).contains("only 4 of 16 jobs"), advice::toString);
    }

    @Test
    void aHugeSpaceIsSampledWithinItsConstraints() throws IOException {
        StudyResult study = studies.run(Studies.study("vary n in 1..1000; vary contexts in 1..1000; vary rows in 1..3;"
                + " require n % 2 == 0; search = random; budget = 5; minimize cycles;"));
        assertEquals(5, study.points().size());
        study.points()
                .forEach(point -> assertEquals(
                        0, Integer.parseInt(point.parameters().get("n").toString()) % 2));
        // Half of three million, within six standard errors of a sample of 100,000.
        assertEquals(1_500_000, Long.parseLong(study.metrics().get("designs").toString()), 30_000);
        assertTrue(study.summary().contains("5 of about 1"), study::summary);
    }

    @Test
    void aSweepOfAFewAmongManyCombinationsCountsThemExactly() throws IOException {
        StudyResult study = studies.run(
                Studies.study("vary n in 1..400; vary contexts in 1..300;" + " require n <= 3 && contexts == 8;"));
        assertTrue(study.summary().endsWith("3 of 3 designs evaluated"), study::summary);
    }

    @Test
    void aCancelledStudyKeepsWhatItsListenerHeardOf() throws IOException {
        Request request = studies.request(Studies.study("vary n in 1..6;"));
        AtomicInteger started = new AtomicInteger();
        List<Long> heard = new ArrayList<>();
        Exploration exploration = studies.exploration()
                .withJobs(1)
                .withListener((plan, point, progress) -> heard.add(progress.done()))
                .withEvaluator((plan, trial) -> {
                    started.incrementAndGet();
                    return trial.measure();
                });
        assertThrows(
                CancellationException.class,
                () -> Studies.run(
                        request.withSearch(SearchOptions.DEFAULT.withCancellation(() -> started.get() > 2)),
                        exploration));
        assertEquals(List.of(1L, 2L), heard);
        assertEquals(2, Studies.run(request, studies.exploration()).reused());
    }

    @Test
    void theTimeRemainingLeavesOutTheWarmUp() {
        Pace pace = new Pace();
        pace.note(Duration.ofSeconds(9));
        assertEquals(Optional.empty(), pace.timeFor(10, 1, true));
        List.of(12, 14, 16).forEach(second -> pace.note(Duration.ofSeconds(second)));
        assertEquals(Optional.of(Duration.ofSeconds(20)), pace.timeFor(10, 1, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vary rows in ^4..2;                        | is empty
            vary rows in ^[];                          | is empty
            vary rows in ^[1, 2, 1];                   | twice
            vary rows in ^[1 MHz];                     | takes
            vary rows in 1..2; vary ^rows in 3..4;     | varied twice
            vary k in [scale, ^havle];                 | did you mean `halve`
            vary style in [^crosbar];                  | did you mean `crossbar`
            vary mapper in [^exakt];                   | did you mean `exact`
            require ^cycels < 3;                       | did you mean `cycles`
            minimize ^crossbar;                        | unknown metric
            minimize pes; maximize ^pes;               | already
            ^budgett = 3;                              | did you mean `budget`
            budget = ^0;                               | must be from 1
            search = ^anneal;                          | choose from
            seeds = ^3..1;                             | is empty
            minimize pes; estimates = ^[rows, cols];   | 1 objective
            minimize pes; estimates = [^cycles];       | only after a run
            published ^adrs = 1 "a paper";             | no metric
            knobs = ^[rows];                           | a design has `vary`
            ^expect ii == 1;                           | a study holds only
            """)
    void aFaultIsLocated(String members, String message) {
        Workspace.assertError(message, Studies.study(members));
    }
}
