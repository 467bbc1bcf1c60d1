package dev.weft.explore.remote;

import dev.weft.engine.Flow;
import dev.weft.engine.UsageException;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.study.Measurement;
import dev.weft.engine.study.OpenStudies;
import dev.weft.engine.study.Trial;
import dev.weft.engine.study.Trials;
import dev.weft.model.source.DeepStack;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Measures the trials of one {@link RemoteEvaluator}, from the copies of its files alone, for many threads at once. */
public final class TrialServer {
    private static final String OTHER_INPUTS = "its files read differently there";

    private final Flow flow;
    private final Path shared;
    private final Map<Order.StudyName, Queue<Trials>> idle = new ConcurrentHashMap<>();
    private Mirror mirror;

    /** The folder is that in which the cluster puts shared files. */
    public TrialServer(Flow flow, Path shared) {
        this.flow = flow;
        this.shared = shared;
    }

    public String answer(String message) {
        Order order = Order.read(message);
        Mirror copies = unpack(order);
        return DeepStack.call("weft-study", () -> {
            try {
                return measure(order, copies).write();
            } catch (UsageException e) {
                return Answer.refused(e.getMessage()).write();
            }
        });
    }

    private synchronized Mirror unpack(Order order) {
        try {
            if (mirror == null) {
                mirror = new Mirror(
                        Files.createTempDirectory(shared, "mirror").toRealPath(),
                        Path.of(order.request().home()));
            }
            for (Map.Entry<String, String> file : order.files().entrySet()) {
                mirror.add(Path.of(file.getKey()), shared.resolve(file.getValue()));
            }
            return mirror;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Answer measure(Order order, Mirror copies) {
        Queue<Trials> models = idle.computeIfAbsent(order.study(), any -> new ConcurrentLinkedQueue<>());
        Trials trials = models.poll();
        if (trials == null) {
            OpenStudies open = flow.openStudies(order.request().in(copies));
            Optional<Trials> found = find(order.study(), open, copies);
            if (found.isEmpty()) {
                return Answer.refused(open.outcome().diagnostics().stream()
                        .filter(Diagnostic::isError)
                        .map(Diagnostic::message)
                        .findFirst()
                        .orElse(OTHER_INPUTS));
            }
            trials = found.get();
        }
        Trial trial = trials.prepare(order.choices(), order.seed());
        // The result is stored under the sender's fingerprint, so it must be a result of the same inputs.
        Answer answer = trial.fingerprint().equals(Optional.of(order.fingerprint()))
                ? Answer.of(asAtHome(trial.measure(), copies, order.request().hasAbsolutePaths()))
                : Answer.refused(
                        trial.fingerprint().isPresent()
                                ? OTHER_INPUTS
                                : trial.measure().failure().orElseThrow());
        models.add(trials);
        return answer;
    }

    private static Optional<Trials> find(Order.StudyName study, OpenStudies open, Mirror copies) {
        Path file = copies.copyOf(Path.of(study.file()));
        return open.studies().stream()
                .filter(each -> each.plan().name().equals(study.name())
                        && copies.copyOf(Path.of(each.plan().location().file())).equals(file))
                .flatMap(each -> each.trials().stream())
                .findFirst();
    }

    /** Only an expectation names a file as the request does; reasons and notes start at the study's folder. */
    private static Measurement asAtHome(Measurement found, Mirror copies, boolean absolute) {
        return new Measurement(
                found.metrics(),
                found.data(),
                found.expectations().stream()
                        .map(each -> {
                            Location at = each.location();
                            String file = copies.originalOf(at.file(), absolute);
                            return new DesignResult.Expectation(
                                    each.text(),
                                    each.status(),
                                    new Location(file, at.line(), at.column(), at.length()));
                        })
                        .toList(),
                found.published(),
                found.notes(),
                found.searches(),
                found.failure(),
                found.accident());
    }
}
