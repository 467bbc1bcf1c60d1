package dev.weft.spark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;

/**
 * Answers a message on an executor. The server runs in a class loader of its own, because its libraries and Spark's
 * are other versions of the same.
 *
 * @param jars the names of shared files
 * @param server a {@code UnaryOperator<String>} whose constructor takes the folder of the shared files
 */
record Task(List<String> jars, String server) implements Function<String, String> {
    /** An executor serves one application, and keeps its server warm from task to task. */
    private static UnaryOperator<String> running;

    @Override
    public String call(String message) throws IOException, ReflectiveOperationException {
        Thread thread = Thread.currentThread();
        ClassLoader sparks = thread.getContextClassLoader();
        try {
            UnaryOperator<String> own = serverOf(this);
            thread.setContextClassLoader(own.getClass().getClassLoader());
            return own.apply(message);
        } finally {
            thread.setContextClassLoader(sparks);
        }
    }

    @SuppressWarnings("unchecked")
    private static synchronized UnaryOperator<String> serverOf(Task task)
            throws IOException, ReflectiveOperationException {
        if (running == null) {
            Path shared =
                    Path.of(SparkFiles.getRootDirectory()).toAbsolutePath().normalize();
            List<URL> urls = new ArrayList<>();
            for (String jar : task.jars) {
                urls.add(shared.resolve(jar).toUri().toURL());
            }
            ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            Thread.currentThread().setContextClassLoader(loader);
            running = (UnaryOperator<String>)
                    loader.loadClass(task.server).getConstructor(Path.class).newInstance(shared);
        }
        return running;
    }
}
