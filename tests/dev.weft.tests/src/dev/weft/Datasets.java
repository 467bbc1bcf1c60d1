package dev.weft;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The public data sets, which are not part of the project. */
public final class Datasets {
    private Datasets() {}

    /** Skips the calling test if the data sets are absent. */
    public static Path folder(String name) {
        String root = System.getenv("WEFT_DATASETS");
        assumeTrue(root != null && !root.isEmpty(), "WEFT_DATASETS is not set");
        return Path.of(root, name);
    }
}
