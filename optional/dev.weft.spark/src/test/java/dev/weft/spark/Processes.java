package dev.weft.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** The processes of one test, which listen only on loopback and end with it. */
final class Processes implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("weft.root")).normalize();
    static final String LOOPBACK = "127.0.0.1";

    /** Reached only when something is wrong. */
    static final Duration PATIENCE = Duration.ofMinutes(5);

    /** These JVMs live for seconds, and many share the cores. */
    static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";

    private static final long POLL_MILLIS = 20;

    private final Path folder;
    private final List<Running> started = new CopyOnWriteArrayList<>();
    private final Thread atExit = new Thread(this::killAll);

    record Running(Process process, Path outFile, Path errFile) {
        String out() throws IOException {
            return read(outFile);
        }

        String err() throws IOException {
            return read(errFile);
        }

        void expectExit(int status) throws IOException, InterruptedException {
            assertTrue(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS), "it still runs: " + err());
            assertEquals(status, process.exitValue(), err());
        }

        /** Fails if this process ends first. */
        void await(String what, Callable<Boolean> condition) throws Exception {
            Instant deadline = Instant.now().plus(PATIENCE);
            while (!condition.call()) {
                assertTrue(process.isAlive() && Instant.now().isBefore(deadline), "never " + what + ": " + err());
                Thread.sleep(POLL_MILLIS);
            }
        }

        /** With SIGKILL, and the parent first, which would otherwise replace its children. */
        void kill() {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            process.onExit().join();
        }
    }

    Processes(Path folder) {
        this.folder = folder;
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    /** What a file that is still being written holds so far. */
    static String read(Path file) throws IOException {
        return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    }

    Running start(Path workingFolder, Map<String, String> variables, List<String> command) throws IOException {
        Path out = folder.resolve(started.size() + ".out");
        Path err = folder.resolve(started.size() + ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Files.createDirectories(workingFolder).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.contains("SPARK_"));
        builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
        builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
        builder.environment().putAll(variables);
        Running running = new Running(builder.start(), out, err);
        started.add(running);
        return running;
    }

    private void killAll() {
        started.forEach(Running::kill);
    }

    @Override
    public void close() {
        killAll();
        Runtime.getRuntime().removeShutdownHook(atExit);
    }
}
