package dev.weft.cli.spark;

import dev.weft.engine.UsageException;
import dev.weft.explore.remote.Cluster;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * A Spark application that starts with the first message, so that a faulty or finished study does not wait for it.
 * Where Spark would wait for ever, this gives up with a reason.
 */
public final class SparkCluster implements Cluster, AutoCloseable {
    private static final long POLL_MILLIS = 250;
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final SparkMaster master;
    private final Duration patience;
    private final Consumer<String> notices;
    private final SparkModule module;
    private final InetAddress ownAddress;
    private final List<Path> jars;
    private final List<Path> unsent = new ArrayList<>();
    private volatile SparkModule.Application application;
    private volatile UsageException failure;
    private long lastWithCores;
    private boolean hasSaidWaiting;

    /** The patience is for the master's answer, and for each time in which there is no executor. */
    public SparkCluster(SparkMaster master, Duration patience, Consumer<String> notices) {
        this.master = master;
        this.patience = patience;
        this.notices = notices;
        ownAddress = master.reach(patience);
        module = SparkModule.find();
        jars = SparkModule.ownJars();
        // As plain files, to keep them off the class path that Spark's own libraries are on.
        unsent.addAll(jars);
    }

    @Override
    public synchronized void share(Path file) {
        unsent.add(file);
    }

    @Override
    public int cores() {
        return application == null || failure != null ? 0 : application.cores().getAsInt();
    }

    @Override
    public String ask(String message) {
        try {
            Future<List<String>> job = submit(message);
            while (true) {
                try {
                    return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS).get(0);
                } catch (TimeoutException e) {
                    requireCores();
                }
            }
        } catch (ExecutionException e) {
            throw fail("has failed: " + firstLine(e.getCause()) + "; WEFT_SPARK_LOG=warn shows Spark's log");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private synchronized Future<List<String>> submit(String message) throws InterruptedException {
        if (failure != null) {
            throw failure;
        }
        boolean isFirst = application == null;
        if (isFirst) {
            application = start();
        }
        Future<List<String>> job = application.jobs().apply(message, List.copyOf(unsent));
        unsent.clear();
        if (isFirst) {
            lastWithCores = System.nanoTime();
        }
        return job;
    }

    private SparkModule.Application start() throws InterruptedException {
        FutureTask<SparkModule.Application> starting = new FutureTask<>(() -> module.start(master, ownAddress, jars));
        Thread thread = new Thread(starting, "weft-spark");
        thread.setDaemon(true);
        thread.start();
        try {
            return master.hosts().isEmpty() ? starting.get() : starting.get(patience.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw fail("has not answered as a Spark master in " + patience.toSeconds()
                    + " s; check the port and Spark's version, or raise --spark-wait");
        } catch (ExecutionException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw fail("cannot be used: " + firstLine(cause) + "; WEFT_SPARK_LOG=warn shows Spark's log");
        }
    }

    private synchronized void requireCores() {
        if (failure != null) {
            throw failure;
        }
        Duration waited = Duration.ofNanos(System.nanoTime() - lastWithCores);
        if (cores() > 0) {
            lastWithCores = System.nanoTime();
            hasSaidWaiting = false;
        } else if (waited.compareTo(patience) > 0) {
            throw fail("has had no worker for this study in " + patience.toSeconds() + " s; start one that has a free"
                    + " core and enough memory and can reach this machine, or raise --spark-wait");
        } else if (waited.compareTo(SILENCE) > 0 && !hasSaidWaiting) {
            hasSaidWaiting = true;
            notices.accept("waiting for a worker of " + master.url());
        }
    }

    /** The first failure is the cause of all later ones. */
    private synchronized UsageException fail(String what) {
        // After Ctrl-C, Spark's shutdown hook fails the jobs. That is no news, and the JVM is about to halt.
        while (isExiting()) {
            LockSupport.park();
        }
        if (failure == null) {
            failure = new UsageException("--spark: " + master.url() + " " + what);
        }
        return failure;
    }

    private static boolean isExiting() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException exiting) {
            return true;
        }
    }

    /** Spark puts whole stack traces in its messages. */
    private static String firstLine(Throwable fault) {
        return String.valueOf(fault.getMessage() == null ? fault : fault.getMessage())
                .lines()
                .findFirst()
                .orElse("");
    }

    @Override
    public void close() {
        try {
            if (application != null) {
                application.stop().close();
            }
        } catch (Exception e) {
            notices.accept("warning: Spark has not stopped cleanly: " + firstLine(e));
        }
    }
}
