package dev.weft.cli;

import dev.weft.cli.spark.SparkCluster;
import dev.weft.cli.spark.SparkMaster;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.study.StudyPlan;
import dev.weft.explore.remote.RemoteEvaluator;
import dev.weft.explore.study.Exploration;
import dev.weft.explore.study.Explorer;
import java.io.PrintWriter;
import java.time.Duration;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code weft explore --spark}. */
final class SparkOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Evaluate the designs on Apache Spark: spark://HOST:PORT, or local[N].")
    String master;

    @Option(
            names = "--spark-wait",
            paramLabel = "SECONDS",
            description = "How long to wait for the master, and for a worker (default: ${DEFAULT-VALUE}).")
    int waitSeconds = 30;

    boolean isWanted() {
        return master != null;
    }

    Outcome explore(Flow flow, Exploration local, Request request) {
        if (waitSeconds < 1) {
            throw new UsageException("--spark-wait must be at least 1");
        }
        boolean followsCores = !spec.commandLine().getParseResult().hasMatchedOption("--jobs");
        try (SparkCluster cluster =
                new SparkCluster(SparkMaster.parse(master), Duration.ofSeconds(waitSeconds), this::say)) {
            RemoteEvaluator evaluator =
                    new RemoteEvaluator(request, cluster, followsCores, text -> say("warning: " + text));
            Exploration remote = local.withJobs(followsCores ? 1 : local.jobs())
                    .withAdjustment(plan -> noteTable(local.adjustment().apply(plan)))
                    .withEvaluator(evaluator);
            return new Explorer(flow, remote).run(evaluator.request());
        }
    }

    private StudyPlan noteTable(StudyPlan plan) {
        if (plan.table().isPresent()) {
            say("warning: " + plan.name() + " searches a table, which leaves nothing for --spark to run");
        }
        return plan;
    }

    private void say(String text) {
        PrintWriter err = spec.commandLine().getErr();
        // In a terminal, this takes the place of the progress line.
        err.println((System.console() == null ? "" : "\r\033[K") + "weft: " + text);
        err.flush();
    }
}
