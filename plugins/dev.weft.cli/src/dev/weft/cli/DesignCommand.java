package dev.weft.cli;

import dev.weft.engine.Request;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.TextReport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that give a result for each design. */
abstract class DesignCommand extends FlowCommand {
    @Parameters(paramLabel = "PATH", description = "A .weft file, a folder of them, or a graph.")
    Path path;

    private final Request.Stage stage;

    DesignCommand(Request.Stage stage) {
        this.stage = stage;
    }

    @Override
    Request request() {
        return new Request(stage, List.of(path));
    }

    @Override
    void summarize(Outcome outcome, PrintWriter out) {
        out.print(TextReport.of(outcome.results(), stage == Request.Stage.MAP));
    }

    /** {@code weft map}. */
    @Command(description = "Map, and check the mapping.", sortOptions = false)
    static final class MapCommand extends DesignCommand {
        MapCommand() {
            super(Request.Stage.MAP);
        }
    }

    /** {@code weft run}. */
    @Command(
            description = "Map, check, simulate, compare with the reference, and test the expectations.",
            sortOptions = false)
    static final class RunCommand extends DesignCommand {
        RunCommand() {
            super(Request.Stage.RUN);
        }
    }
}
