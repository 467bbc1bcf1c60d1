package dev.weft.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spark's own master and workers, started from the module's jars. Each picks its own free ports. */
final class Standalone {
    private static final Path HOME = Processes.ROOT.resolve(".build/spark");
    private static final Pattern STARTED = Pattern.compile("Starting Spark master at (spark://\\S+)\\R");

    private final Processes processes;
    private final Path folder;
    private final String url;

    record Worker(Processes.Running running, Path work) {
        /** What its executor has logged. */
        String log() throws IOException {
            if (!Files.isDirectory(work)) {
                return "";
            }
            StringBuilder log = new StringBuilder();
            for (Path application : list(work)) {
                for (Path executor : list(application)) {
                    log.append(Processes.read(executor.resolve("stderr")));
                }
            }
            return log.toString();
        }

        long finishedTasks() throws IOException {
            return log().lines().filter(line -> line.contains("Finished task")).count();
        }

        private static List<Path> list(Path folder) throws IOException {
            try (Stream<Path> files = Files.list(folder)) {
                return files.toList();
            }
        }
    }

    Standalone(Processes processes, Path folder) throws Exception {
        this.processes = processes;
        this.folder = folder;
        Processes.Running master = start("master", "org.apache.spark.deploy.master.Master");
        master.await("elected", () -> master.err().contains("New state: ALIVE"));
        Matcher line = STARTED.matcher(master.err());
        url = line.results().findFirst().orElseThrow().group(1);
    }

    String url() {
        return url;
    }

    /** It has one core. */
    Worker addWorker(String name) throws IOException {
        Path work = folder.resolve(name).resolve("work");
        return new Worker(
                start(name, "org.apache.spark.deploy.worker.Worker", "-c", "1", "-m", "1g", "-d", work.toString(), url),
                work);
    }

    private Processes.Running start(String name, String mainClass, String... arguments) throws IOException {
        Path own = folder.resolve(name);
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(Processes.QUICK_JVM.split(" ")));
        command.addAll(List.of("-Djava.io.tmpdir=" + own, "-Dspark.master.rest.enabled=false"));
        command.addAll(List.of("-cp", HOME.resolve("jars") + "/*", mainClass));
        command.addAll(List.of("--host", Processes.LOOPBACK, "--port", "0", "--webui-port", "0"));
        command.addAll(List.of(arguments));
        return processes.start(
                own,
                Map.of(
                        "SPARK_HOME", HOME.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_DIRS", own.toString(),
                        "JAVA_HOME", System.getProperty("java.home")),
                command);
    }
}
