package dev.weft.cli;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.JsonReport;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that call the flow have in common: their options, and how they report. */
abstract class FlowCommand implements Callable<Integer> {
    private static final int MAX_PRINTED_DIAGNOSTICS = 100;

    @Spec
    CommandSpec spec;

    @Option(names = "--design", paramLabel = "NAME", description = "Only the design of this name.")
    String design;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Set a parameter of the designs.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--data", paramLabel = "NAME=FILE", description = "Take an input from a file.")
    Map<String, Path> data = new LinkedHashMap<>();

    @Option(
            names = "--on",
            paramLabel = "ARCH",
            description = "Use this architecture, such as 'Mesh(rows = 8, cols = 8)', or that of a .weft file.")
    String architecture;

    @Option(names = "--mapper", paramLabel = "M", description = "The mapper, if not the family's default.")
    String mapper;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the search (default: ${DEFAULT-VALUE}).")
    long seed = SearchOptions.DEFAULT.seed();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "How long the search may take for each design (default: ${DEFAULT-VALUE}).")
    double timeLimit = SearchOptions.DEFAULT.timeLimit().toSeconds();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for report.html, result.json and the outputs, or for what is exported.")
    Path outputFolder;

    @Option(names = "--json", description = "Print one JSON document instead of the summary.")
    boolean json;

    /** The stage and the paths. */
    abstract Request request();

    Outcome carryOut(Flow flow, Request request) {
        return flow.run(request);
    }

    /** Prints for a person what has no errors to show for it. */
    abstract void summarize(Outcome outcome, PrintWriter out);

    /** Fills the folder of {@code --out}. */
    void write(Outcome outcome, OutputFolder folder) throws IOException {
        String title = request().paths().stream()
                .map(path -> String.valueOf(path.toAbsolutePath().normalize().getFileName()))
                .collect(Collectors.joining(", "));
        ResultFiles.write(outcome, title, folder);
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Outcome found = carryOut(new Flow(new WeftLanguage(), Extensions.onClassPath()), withOptions(request()));
        Outcome outcome =
                outputFolder == null ? found : OutputFolder.fill(outputFolder, found, folder -> write(found, folder));
        if (json) {
            JsonReport.write(outcome, out);
        } else {
            summarize(outcome, out);
        }
        out.flush();
        return finish(outcome, err);
    }

    /** Prints the diagnostics, and returns the exit status. */
    static int finish(Outcome outcome, PrintWriter err) {
        List<Diagnostic> diagnostics = outcome.diagnostics();
        // Where some are left out, the errors must not be among them.
        Comparator<Diagnostic> order =
                Comparator.comparing(each -> diagnostics.size() > MAX_PRINTED_DIAGNOSTICS && !each.isError());
        diagnostics.stream().sorted(order).limit(MAX_PRINTED_DIAGNOSTICS).forEach(err::println);
        if (diagnostics.size() > MAX_PRINTED_DIAGNOSTICS) {
            err.println("weft: and " + (diagnostics.size() - MAX_PRINTED_DIAGNOSTICS) + " more; --json lists them all");
        }
        if (!outcome.bugs().isEmpty()) {
            return BugReport.print(outcome.bugs().get(0), err);
        }
        return outcome.hasErrors() ? ExitStatus.MODEL_FAULT : ExitStatus.OK;
    }

    Request withOptions(Request plain) {
        if (!(timeLimit > 0)) {
            throw new UsageException("--time-limit must be above 0");
        }
        Duration limit = SearchOptions.seconds(timeLimit);
        Request request = plain.withParameters(parameters)
                .withData(data)
                .withSearch(new SearchOptions(seed, limit, Cancellation.NEVER));
        request = design == null ? request : request.withDesign(design);
        request = architecture == null ? request : request.withArchitecture(architecture);
        return mapper == null ? request : request.withMapper(mapper);
    }
}
