package dev.weft.cli;

import dev.weft.engine.Request;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Wording;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code weft check}. */
@Command(name = "check", description = "Parse and validate.", sortOptions = false)
final class CheckCommand extends FlowCommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A .weft file, a folder of them, or a graph.")
    List<Path> paths;

    @Override
    Request request() {
        return new Request(Request.Stage.CHECK, paths);
    }

    @Override
    void summarize(Outcome outcome, PrintWriter out) {
        if (!outcome.hasErrors()) {
            out.println("No errors in " + Wording.count(outcome.files().size(), "file") + ".");
        }
    }
}
