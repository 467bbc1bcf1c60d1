package dev.weft.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.Outcome;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The graphs under {@code WEFT_DATASETS}, and the flow that maps and verifies them. */
final class PublicGraphs {
    static final Duration LIMIT = Duration.ofSeconds(10);

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Path folder;
    private final Flow flow = new Flow(new WeftLanguage(), Extensions.onClassPath());

    /** @param megabytes all that the flow allocated, and so more than it ever held */
    record Mapped(int operations, int mii, int ii, boolean optimal, double millis, double megabytes) {}

    private PublicGraphs(Path folder) {
        this.folder = folder;
    }

    /** Says so if there are none. */
    static Optional<PublicGraphs> find() {
        String folder = System.getenv("WEFT_DATASETS");
        if (folder == null) {
            System.err.println("skipped: WEFT_DATASETS does not name the folder of public graphs");
        }
        return Optional.ofNullable(folder).map(Path::of).map(PublicGraphs::new);
    }

    Path resolve(String path) {
        return folder.resolve(path);
    }

    List<Path> all() {
        try (Stream<Path> files = Files.walk(folder.toRealPath())) {
            return files.filter(file -> file.toString().matches(".*\\.(dot|xml)"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The graph's collection and its name. */
    static String name(Path graph) {
        Path parent = graph.getParent().endsWith("dfg") ? graph.getParent().getParent() : graph.getParent();
        return parent.getFileName() + "/" + graph.getFileName().toString().replaceAll("\\.\\w+$", "");
    }

    /** Empty if nothing maps. */
    Optional<Mapped> map(Path graph, String architecture, String mapper, long seed) {
        Request request = new Request(Request.Stage.MAP, List.of(graph))
                .withArchitecture(architecture)
                .withMapper(mapper)
                .withSearch(new SearchOptions(seed, LIMIT, SearchOptions.DEFAULT.cancellation()));
        Map<Long, Long> before = allocated();
        AtomicLong bytes = new AtomicLong();
        // The flow's own thread is gone once it returns.
        Outcome outcome = flow.run(request.withDesignObserver(ended -> bytes.set(allocatedSince(before))));
        if (outcome.hasErrors()) {
            return Optional.empty();
        }
        Map<String, Value> metrics = outcome.results().get(0).metrics();
        return Optional.of(new Mapped(
                Integer.parseInt(metrics.get("operations").toString()),
                Integer.parseInt(metrics.get("mii").toString()),
                Integer.parseInt(metrics.get("ii").toString()),
                Boolean.parseBoolean(metrics.get("optimal").toString()),
                ((Value.Measured) metrics.get("map_ms")).value(),
                bytes.get() / 1e6));
    }

    /** With the default mapper and seed. */
    Optional<Mapped> map(Path graph, String architecture) {
        return map(graph, architecture, "modulo", SearchOptions.DEFAULT.seed());
    }

    /** By thread. */
    private static Map<Long, Long> allocated() {
        return Arrays.stream(THREADS.getAllThreadIds())
                .boxed()
                .collect(Collectors.toMap(thread -> thread, THREADS::getThreadAllocatedBytes));
    }

    private static long allocatedSince(Map<Long, Long> before) {
        return allocated().entrySet().stream()
                .mapToLong(thread -> Math.max(0, thread.getValue() - before.getOrDefault(thread.getKey(), 0L)))
                .sum();
    }
}
