package dev.weft.spark;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A Spark application that has each message answered on some executor, as a job of its own, so that answers come back
 * as they finish. The command line sees it from another class loader, and so only through the JDK's interfaces.
 */
public final class Driver implements BiFunction<String, List<Path>, Future<List<String>>>, IntSupplier, AutoCloseable {
    private final JavaSparkContext spark;
    private final Task task;

    /** The jars and the server are those of a {@link Task}. */
    public Driver(String master, InetAddress ownAddress, List<String> jars, String server) {
        spark = new JavaSparkContext(settings(master, ownAddress));
        task = new Task(jars, server);
    }

    /** System properties that start with {@code spark.} override the defaults. */
    private static SparkConf settings(String master, InetAddress ownAddress) {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "Weft")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Java 17 takes the encoding of file names from the locale.
                .setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8");
        if (System.getenv("SPARK_LOCAL_IP") == null && System.getenv("SPARK_LOCAL_HOSTNAME") == null) {
            settings.setIfMissing("spark.driver.host", ownAddress.getHostAddress());
        }
        return settings.setJars(JavaSparkContext.jarOfClass(Task.class));
    }

    /** Shares the files with all executors, and starts a job whose result is the one answer. */
    @Override
    public Future<List<String>> apply(String message, List<Path> newFiles) {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        thread.setContextClassLoader(Driver.class.getClassLoader());
        try {
            newFiles.forEach(file -> spark.addFile(file.toUri().toString()));
            return spark.parallelize(List.of(message), 1).map(task).collectAsync();
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            return CompletableFuture.failedFuture(e);
        } finally {
            thread.setContextClassLoader(callers);
        }
    }

    /** The cores of the executors that are up. */
    @Override
    public int getAsInt() {
        // The driver is listed too.
        boolean hasExecutor = spark.isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1;
        try {
            return hasExecutor ? spark.defaultParallelism() : 0;
        } catch (IllegalStateException stopped) {
            return 0;
        }
    }

    @Override
    public void close() {
        spark.stop();
    }
}
