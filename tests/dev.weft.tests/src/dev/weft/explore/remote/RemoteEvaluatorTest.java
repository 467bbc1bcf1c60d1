package dev.weft.explore.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.study.Measurement;
import dev.weft.explore.store.MeasurementJson;
import dev.weft.explore.study.Exploration;
import dev.weft.explore.study.Explorer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes studies through a server that cannot see the user's folder, and compares with a local run. */
class RemoteEvaluatorTest {
    private static final Flow FLOW = new Flow(new WeftLanguage(), Extensions.onClassPath());
    private static final String MODEL = """
            import "%s";
            design Main(rows = 2, contexts = 8, samples = "a.csv") {
              run scale on Mesh(rows, 2, contexts = contexts);
              data x = samples;
              expect ii == 1;
            }
            study S of Main { %s minimize cycles; maximize sum(y); }
            """;
    private static final String IMPORT = "../lib/scale.weft";

    @TempDir
    Path folder;

    private Path user;
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    /** It moves the user's files out of the way while it answers. */
    private class Distant implements Cluster {
        final Path shared = Files.createDirectories(folder.resolve("worker"));
        final TrialServer server = new TrialServer(FLOW, shared);

        Distant() throws IOException {}

        @Override
        public void share(Path file) {
            try {
                Files.copy(file, shared.resolve(file.getFileName()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public String ask(String message) {
            Path away = folder.resolve("away");
            assertTrue(user.toFile().renameTo(away.toFile()));
            String answer = server.answer(message);
            assertTrue(away.toFile().renameTo(user.toFile()));
            return answer;
        }

        @Override
        public int cores() {
            return 1;
        }
    }

    @BeforeEach
    void writeFiles() throws IOException {
        user = folder.resolve("user");
        write("lib/scale.weft", "kernel scale(in x: i32[4], out y: i32[4]) { for i in 0..<4 { y[i] = 60 / x[i]; } }");
        write("model/a.csv", "1,2,3,4");
        write("model/zero.csv", "1,0,3,4");
        write("data/b.csv", "5,6,10,12");
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(user.resolve(name).getParent());
        return Files.writeString(user.resolve(name), text);
    }

    private Request request(String source) throws IOException {
        return new Request(Request.Stage.RUN, List.of(write("model/main.weft", source)));
    }

    private static List<String> measurements(Outcome outcome) {
        assertFalse(outcome.hasErrors(), () -> outcome.diagnostics().toString());
        return outcome.studies().get(0).points().stream()
                .flatMap(point -> point.runs().stream())
                .map(run -> MeasurementJson.write(run.measurement()).toString())
                .map(json -> json.replaceAll("_ms\":\"[^\"]*", ""))
                .toList();
    }

    private List<String> assertSameAsLocal(Request request, Cluster cluster) {
        RemoteEvaluator remote = new RemoteEvaluator(request, cluster, true, warnings::add);
        Exploration local = Exploration.local().withJobs(1);
        List<String> expected = measurements(new Explorer(FLOW, local).run(request));
        assertEquals(expected, measurements(new Explorer(FLOW, local.withEvaluator(remote)).run(remote.request())));
        return expected;
    }

    private List<String> assertTravels(Request request) throws IOException {
        List<String> measurements = assertSameAsLocal(request, new Distant());
        assertEquals(List.of(), warnings);
        return measurements;
    }

    @Test
    void importsAndTheDataOfEachTrialTravel() throws IOException {
        Path model = write("model/main.weft", MODEL.formatted(IMPORT, """
                vary samples in ["a.csv", "zero.csv", "../data/b.csv", "missing.csv"];
                vary contexts in [1, 8];
                seeds = 1..2;
                """));
        Path relative = Path.of("").toAbsolutePath().relativize(model.getParent());
        List<String> found =
                assertTravels(new Request(Request.Stage.RUN, List.of(relative)).withParameters(Map.of("rows", "1")));
        assertTrue(found.stream().anyMatch(each -> each.contains("[\"12\",\"10\",\"6\",\"5\"]")), found::toString);
    }

    @Test
    void soDoFilesWithAbsolutePaths() throws IOException {
        String vary = "vary samples in [\"zero.csv\", \"" + user.resolve("data/b.csv") + "\"];";
        List<String> found = assertTravels(request(MODEL.formatted(user.resolve("lib/scale.weft"), vary)));
        assertTrue(found.get(0).contains("\"failure\":\"../lib/scale.weft:1:"), found::toString);
    }

    @Test
    void soDoTheFilesOfOptions() throws IOException {
        Path array = write("lib/array.weft", """
                architecture Own(rows) is array { pe P { ops = [any, load, store]; } grid rows, 3 of P; links mesh; }
                """);
        assertTravels(request(MODEL.formatted(IMPORT, "vary rows in 1..2;"))
                .withArchitecture(array + ":Own(rows = 3)")
                .withData(Map.of("x", user.resolve("data/b.csv"))));
    }

    @Test
    void soDoGraphsAndCWithItsHeaders() throws IOException {
        write("lib/pair.dot", "digraph { a [opcode=add]; b [opcode=mul]; a -> b; }");
        write("lib/gain.h", "#define GAIN 7\n");
        write("lib/amplify.c", """
                #include "gain.h"
                void amplify(const int x[4], int y[4]) { for (int i = 0; i < 4; i++) y[i] = GAIN * x[i]; }
                """);
        assertTravels(request("""
                kernel pair from "../lib/pair.dot";
                kernel amplify from "../lib/amplify.c";
                design Main(k = pair, contexts = 8) { run k on Mesh(1, 1, contexts = contexts); }
                study S of Main { vary k in [pair, amplify]; vary contexts in [1, 8]; minimize ii; }
                """));
    }

    @Test
    void whatAWorkerReadsDifferentlyRunsHere() throws IOException {
        assertSameAsLocal(request(MODEL.formatted(IMPORT, "vary rows in 1..2;")), new Distant() {
            @Override
            public void share(Path file) {
                try {
                    String altered = Files.readString(file).replace("1,2,3,4", "4,3,2,1");
                    Files.writeString(shared.resolve(file.getFileName()), altered);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).endsWith("its files read differently there"), warnings::toString);
    }

    @Test
    void asManyTrialsRunAtOnceAsTheClusterComesToHaveCores() throws IOException {
        CountDownLatch asked = new CountDownLatch(3);
        assertSameAsLocal(request(MODEL.formatted(IMPORT, "vary rows in 1..3;")), new Distant() {
            @Override
            public int cores() {
                return asked.getCount() == 3 ? 0 : 3;
            }

            @Override
            public String ask(String message) {
                asked.countDown();
                try {
                    assertTrue(asked.await(1, TimeUnit.MINUTES), "all three are under way");
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
                return server.answer(message);
            }
        });
    }

    @Test
    void anAccidentArrivesAsOneSoThatItIsNotStored() {
        for (Throwable accident : List.of(new OutOfMemoryError(), new IllegalStateException())) {
            String sent =
                    Answer.of(Measurement.failed("why", Optional.of(accident))).write();
            Measurement arrived = Answer.read(sent).measurement().orElseThrow();
            assertEquals(accident.getClass(), arrived.accident().orElseThrow().getClass());
            assertEquals(Optional.of("why"), arrived.failure());
        }
    }
}
