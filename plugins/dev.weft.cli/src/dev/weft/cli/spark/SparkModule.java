package dev.weft.cli.spark;

import dev.weft.engine.UsageException;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * The optional module that holds Spark. Its class loader sees nothing of Weft, since the two have other versions of
 * the same libraries, so they speak through the JDK's types alone.
 */
record SparkModule(Path folder) {
    private static final String JAR = "weft-spark.jar";
    private static final String DRIVER = "dev.weft.spark.Driver";

    /**
     * A running application.
     *
     * @param jobs takes a message, and the files that are newly shared
     */
    record Application(
            BiFunction<String, List<Path>, Future<List<String>>> jobs, IntSupplier cores, AutoCloseable stop) {}

    static SparkModule find() {
        return Optional.ofNullable(System.getenv("WEFT_SPARK_MODULE"))
                .map(Path::of)
                .filter(folder -> Files.isRegularFile(folder.resolve(JAR)))
                .map(SparkModule::new)
                .orElseThrow(() -> new UsageException("--spark needs the optional Spark module, which is not"
                        + " installed; `./weft explore --spark` in a checkout of Weft builds it"));
    }

    /** Gives the module's loader to the calling thread, from which Spark's threads inherit it. */
    @SuppressWarnings("unchecked")
    Application start(SparkMaster master, InetAddress ownAddress, List<Path> ownJars)
            throws IOException, ReflectiveOperationException {
        List<URL> urls = new ArrayList<>(List.of(folder.resolve(JAR).toUri().toURL()));
        try (Stream<Path> jars = Files.list(folder.resolve("jars"))) {
            for (Path jar : jars.sorted().toList()) {
                urls.add(jar.toUri().toURL());
            }
        }
        Thread thread = Thread.currentThread();
        thread.setContextClassLoader(
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
        Object driver = thread.getContextClassLoader()
                .loadClass(DRIVER)
                .getConstructor(String.class, InetAddress.class, List.class, String.class)
                .newInstance(
                        master.url(),
                        ownAddress,
                        ownJars.stream()
                                .map(jar -> jar.getFileName().toString())
                                .toList(),
                        SparkWorker.class.getName());
        return new Application(
                (BiFunction<String, List<Path>, Future<List<String>>>) driver, (IntSupplier) driver, (AutoCloseable)
                        driver);
    }

    /** The class path, with the jars that an index on it names in the place of that index. */
    static List<Path> ownJars() {
        List<Path> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path path = Path.of(entry).toAbsolutePath();
            try (JarFile jar = new JarFile(path.toFile())) {
                jars.addAll(Optional.ofNullable(jar.getManifest())
                        .map(manifest -> manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH))
                        .map(names -> Stream.of(names.split(" "))
                                .map(path::resolveSibling)
                                .toList())
                        .orElse(List.of(path)));
            } catch (IOException e) {
                throw new UsageException("--spark sends only jars to the workers, and cannot read " + path + " as one");
            }
        }
        return jars;
    }
}
