package dev.weft.cli.spark;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.explore.remote.TrialServer;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** Weft on an executor, which makes one of these in a class loader that holds nothing of Spark. */
public final class SparkWorker implements UnaryOperator<String> {
    private final TrialServer server;

    public SparkWorker(Path sharedFiles) {
        // As the launcher does.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        server = new TrialServer(new Flow(new WeftLanguage(), Extensions.onClassPath()), sharedFiles);
    }

    @Override
    public String apply(String message) {
        return server.answer(message);
    }
}
