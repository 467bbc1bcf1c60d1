package dev.weft.cli;

import dev.weft.engine.UsageException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists {@code weft ide} in the help. The launcher script starts the workbench itself, with another class path. */
@Command(name = "ide", description = "Open the workbench.")
final class IdeCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "PATH", description = "A folder or file to open.")
    Path path;

    @Override
    public Integer call() {
        throw new UsageException("start the workbench through the `weft` script");
    }
}
