package dev.weft.engine;

import dev.weft.engine.flow.Importer;
import dev.weft.engine.flow.Session;
import dev.weft.engine.result.Imported;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.study.OpenStudies;
import dev.weft.model.source.DeepStack;
import java.nio.file.Path;
import java.util.Optional;

/** The one flow: parse, elaborate, map, check, simulate, compare. It keeps nothing between requests. */
public final class Flow {
    private final Language language;
    private final Extensions extensions;
    private String toolVersion;

    public Flow(Language language, Extensions extensions) {
        this.language = language;
        this.extensions = extensions;
    }

    public Extensions extensions() {
        return extensions;
    }

    /**
     * Carries out a request. The faults of the model are in the outcome, and a fault in one design stops no other.
     *
     * @throws UsageException if the request names a path, design, parameter or mapper that does not exist
     * @throws java.util.concurrent.CancellationException if the request's cancellation fires
     */
    public Outcome run(Request request) {
        return DeepStack.call("weft-flow", () -> new Session(language, extensions, request).run());
    }

    /**
     * Reads and checks the studies of a request, and runs nothing. A fault in one study stops no other.
     *
     * @throws UsageException if the request names a path, study, parameter or mapper that does not exist
     */
    public OpenStudies openStudies(Request request) {
        return DeepStack.call("weft-flow", () -> new Session(language, extensions, request).openStudies());
    }

    /** Changes whenever the code that decides a result does. */
    public synchronized String toolVersion() {
        if (toolVersion == null) {
            toolVersion = ToolVersion.of(language, extensions);
        }
        return toolVersion;
    }

    /**
     * Gives another tool's file as Weft text.
     *
     * @param kernel the name of the only kernel that is wanted
     * @throws UsageException if the file or the kernel does not exist
     */
    public Imported importFile(Path file, Optional<String> kernel) {
        return DeepStack.call("weft-import", () -> new Importer(extensions).run(file, kernel));
    }
}
