package dev.weft.cli;

import dev.weft.dsl.ide.lsp.WeftServer;
import dev.weft.engine.Extensions;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weft lsp}. */
@Command(name = "lsp", description = "Serve the Language Server Protocol on standard input and output.")
final class LspCommand implements Callable<Integer> {
    /** Some clients add it unasked. */
    @Option(names = "--stdio", hidden = true)
    boolean stdio;

    @Override
    public Integer call() {
        // The protocol asks for status 1 after an exit without a shutdown.
        return WeftServer.serve(Extensions.onClassPath(), System.in, System.out) ? 0 : 1;
    }
}
