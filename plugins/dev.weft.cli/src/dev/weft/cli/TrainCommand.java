package dev.weft.cli;

import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Trainer;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft train}. */
@Command(
        name = "train",
        description =
                "Map the designs many times, and write what a mapper can learn from that into the folder of --out.",
        sortOptions = false)
final class TrainCommand extends FlowCommand {
    private static final int MOST_RUNS = 10_000;

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files with designs, folders of them, or graphs.")
    List<Path> paths;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description =
                    "How often each design is mapped, with seeds from --seed upwards (default: ${DEFAULT-VALUE}).")
    int runs = 30;

    private final Map<String, String> learnt = new LinkedHashMap<>();
    private List<Path> written = List.of();

    @Override
    Request request() {
        if (outputFolder == null) {
            throw new UsageException("say where the files go, with --out DIR");
        }
        if (runs < 1 || runs > MOST_RUNS) {
            throw new UsageException("--runs must be from 1 to " + MOST_RUNS);
        }
        return new Request(Request.Stage.MAP, paths);
    }

    /** A run that finds no mapping is a warning, as long as some run does. */
    @Override
    Outcome carryOut(Flow flow, Request request) {
        Outcome checked = flow.run(withOptions(new Request(Request.Stage.CHECK, paths)));
        if (checked.hasErrors()) {
            return checked;
        }
        Family family = flow.extensions().families().stream()
                .filter(each -> each.trainer().isPresent())
                .findFirst()
                .orElseThrow(() -> new UsageException("no installed family has anything to train"));
        Trainer trainer = family.trainer().orElseThrow();
        Request mapping = request.withMapper(request.mapper().orElse(trainer.mapper()));
        List<DesignResult> results = new ArrayList<>();
        Set<Diagnostic> remarks = new LinkedHashSet<>();
        List<Throwable> bugs = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Outcome outcome = flow.run(mapping.withSearch(request.search().withSeed(seed + run)));
            outcome.results().stream()
                    .filter(result -> result.family().equals(family.name()))
                    .forEach(results::add);
            remarks.addAll(outcome.diagnostics());
            bugs.addAll(outcome.bugs());
        }
        Diagnostics diagnostics = new Diagnostics();
        remarks.forEach(remark -> diagnostics.add(
                remark.isError() && !results.isEmpty()
                        ? Diagnostic.warning(remark.location(), "a run is left out: " + remark.message())
                        : remark));
        trainer.train(results, diagnostics).forEach((name, text) -> learnt.put(name + "." + trainer.ending(), text));
        if (learnt.isEmpty() && !diagnostics.hasErrors()) {
            diagnostics.error(Location.startOf(paths.get(0).toString()), "there is no mapped loop to learn from");
        }
        return new Outcome(diagnostics.all(), List.of(), checked.files(), bugs);
    }

    @Override
    void write(Outcome outcome, OutputFolder folder) throws IOException {
        written = folder.written();
        if (!outcome.hasErrors() && outcome.bugs().isEmpty()) {
            for (Map.Entry<String, String> file : learnt.entrySet()) {
                folder.write(file.getKey(), out -> out.write(file.getValue()));
            }
        }
    }

    @Override
    void summarize(Outcome outcome, PrintWriter out) {
        written.forEach(out::println);
    }
}
