package dev.weft.explore.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.engine.study.Digest;
import dev.weft.engine.study.Measurement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps each measurement in a file of its own, named by the digest of all that it depends on. A file appears whole or
 * not at all, so threads and processes can share a store, and any of them can be killed.
 */
public final class ResultStore {
    /** The version of the layout and of the records. Each version has its own folder, and leaves the others alone. */
    public static final int FORMAT = 1;

    private static final Duration UNUSED_LIFE = Duration.ofDays(30);
    private static final int BUILD_DIGITS = 16;
    private static final Pattern BUILD_NAME = Pattern.compile("[0-9a-f]{" + BUILD_DIGITS + "}");

    /** That of this build of Weft. Its time of modification is that of its last use. */
    private final Path folder;

    private final String toolVersion;

    public ResultStore(Path root, String toolVersion) {
        this.folder = root.resolve("v" + FORMAT)
                .resolve(new Digest().add(toolVersion).finish().substring(0, BUILD_DIGITS));
        this.toolVersion = toolVersion;
    }

    /** The user's own store, which all their studies share. */
    public static Path usualRoot() {
        Path cache = variable("XDG_CACHE_HOME").orElseGet(() -> variable("HOME")
                .orElseGet(() -> Path.of(System.getProperty("user.home")))
                .resolve(".cache"));
        return variable("WEFT_STORE").orElse(cache.resolve("weft").resolve("studies"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }

    /** A record that is damaged counts as missing. */
    public Optional<Measurement> find(String fingerprint) {
        try {
            JsonObject record = JsonParser.parseString(Files.readString(fileOf(fingerprint)))
                    .getAsJsonObject();
            JsonObject measurement = record.getAsJsonObject("measurement");
            return record.get("format").getAsInt() == FORMAT
                            && record.get("check").getAsString().equals(check(fingerprint, measurement))
                    ? Optional.of(MeasurementJson.read(measurement))
                    : Optional.empty();
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }

    public void keep(String fingerprint, Measurement measurement) throws IOException {
        JsonObject contents = MeasurementJson.write(measurement);
        JsonObject record = new JsonObject();
        record.addProperty("format", FORMAT);
        record.addProperty("check", check(fingerprint, contents));
        record.add("measurement", contents);
        Path file = fileOf(fingerprint);
        if (!Files.isDirectory(file.getParent())) {
            Files.createDirectories(file.getParent());
        }
        Path draft = file.resolveSibling("." + java.util.UUID.randomUUID() + ".draft");
        try {
            Files.writeString(draft, record + "\n");
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        markUsed();
    }

    /**
     * Deletes the results of the other builds of Weft that have not used the store for a month. A running study is a
     * use, so it loses nothing.
     */
    public void prune() {
        markUsed();
        Instant limit = Instant.now().minus(UNUSED_LIFE);
        try (Stream<Path> builds = Files.list(folder.getParent())) {
            for (Path build : builds.toList()) {
                if (!build.equals(folder)
                        && BUILD_NAME.matcher(build.getFileName().toString()).matches()
                        && Files.getLastModifiedTime(build).toInstant().isBefore(limit)) {
                    delete(build);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // There is no store yet, or another process is pruning it.
        }
    }

    private static void delete(Path build) throws IOException {
        try (Stream<Path> files = Files.walk(build)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** It fails where the folder is missing or another user's, which is no reason to stop. */
    private void markUsed() {
        folder.toFile().setLastModified(System.currentTimeMillis());
    }

    private static String check(String fingerprint, JsonObject measurement) {
        return new Digest().add(fingerprint).add(measurement).finish();
    }

    private Path fileOf(String fingerprint) {
        String key = new Digest().add(toolVersion).add(fingerprint).finish();
        return folder.resolve(key.substring(0, 2)).resolve(key.substring(2) + ".json");
    }
}
