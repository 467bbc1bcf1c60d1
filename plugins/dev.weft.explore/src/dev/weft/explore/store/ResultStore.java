package dev.weft.explore.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.engine.study.Digest;
import dev.weft.engine.study.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/**
 * Keeps each measurement in a file of its own, named by the digest of all that it depends on. A file appears whole or
 * not at all, so threads and processes can share a store, and any of them can be killed.
 */
public final class ResultStore {
    /** The version of the layout and of the records. Each version has its own folder, and leaves the others alone. */
    public static final int FORMAT = 1;

    private final Path folder;
    private final String toolVersion;

    public ResultStore(Path root, String toolVersion) {
        this.folder = root.resolve("v" + FORMAT);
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
    }

    private static String check(String fingerprint, JsonObject measurement) {
        return new Digest().add(fingerprint).add(measurement).finish();
    }

    private Path fileOf(String fingerprint) {
        String key = new Digest().add(toolVersion).add(fingerprint).finish();
        return folder.resolve(key.substring(0, 2)).resolve(key.substring(2) + ".json");
    }
}
