package dev.weft.explore.remote;

import dev.weft.engine.Request;
import dev.weft.engine.study.Measurement;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.Trial;
import dev.weft.explore.study.TrialEvaluator;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/**
 * Measures the trials of one request on a cluster that sees none of this machine's files. A trial that does not come to
 * the same fingerprint there, as when a worker has no clang, is measured here, so no result depends on the cluster.
 */
public final class RemoteEvaluator implements TrialEvaluator {
    private final Request request;
    private final PortableRequest portable;
    private final Cluster cluster;
    private final boolean followsCores;
    private final Consumer<String> warnings;
    private final SharedFiles shared;
    private final Set<Path> modelFiles = ConcurrentHashMap.newKeySet();
    private final Set<String> warnedStudies = ConcurrentHashMap.newKeySet();
    private final Semaphore ownCores = new Semaphore(Runtime.getRuntime().availableProcessors());

    /** If it follows the cores, as many trials run at once as the cluster has. */
    public RemoteEvaluator(Request request, Cluster cluster, boolean followsCores, Consumer<String> warnings) {
        this.request = request;
        this.cluster = cluster;
        this.followsCores = followsCores;
        this.warnings = warnings;
        portable = PortableRequest.of(request);
        shared = new SharedFiles(cluster);
    }

    /** The request to explore, through which this learns of the model's files. */
    public Request request() {
        return request.withFileObserver(request.fileObserver().andThen(file -> {
            shared.add(file);
            modelFiles.add(file);
        }));
    }

    @Override
    public int capacity() {
        return followsCores ? cluster.cores() : 0;
    }

    @Override
    public Measurement evaluate(StudyPlan study, Trial trial) {
        Set<Path> files = new HashSet<>(modelFiles);
        files.addAll(trial.files());
        Answer answer = Answer.read(cluster.ask(
                Order.of(portable, shared.namesOf(files), study, trial).write()));
        return answer.measurement().orElseGet(() -> measureHere(study, trial, answer.refusal()));
    }

    private Measurement measureHere(StudyPlan study, Trial trial, String refusal) {
        if (warnedStudies.add(study.name())) {
            warnings.accept(study.name() + ": designs that a worker cannot reproduce run on this machine: " + refusal);
        }
        ownCores.acquireUninterruptibly();
        try {
            return trial.measure();
        } finally {
            ownCores.release();
        }
    }
}
