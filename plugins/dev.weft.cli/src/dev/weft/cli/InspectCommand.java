package dev.weft.cli;

import dev.weft.engine.Extensions;
import dev.weft.engine.UsageException;
import dev.weft.engine.family.TextSource;
import dev.weft.engine.family.Trainer;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import dev.weft.model.source.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weft inspect}. */
@Command(name = "inspect", description = "Check a file from `weft train`, and say what it holds.")
final class InspectCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A trained file, such as a dictionary of patterns.")
    Path file;

    @Override
    public Integer call() {
        if (!Files.isRegularFile(file)) {
            throw new UsageException("there is no file " + Wording.quote(file));
        }
        List<Trainer> trainers = Extensions.onClassPath().families().stream()
                .flatMap(family -> family.trainer().stream())
                .toList();
        // With another ending, the first reader says what it misses in the file.
        Trainer trainer = trainers.stream()
                .max(Comparator.comparing(each -> file.toString().endsWith("." + each.ending())))
                .orElseThrow(() -> new UsageException("no installed family has trained files"));
        Diagnostics diagnostics = new Diagnostics();
        diagnostics.attempt(() -> spec.commandLine().getOut().print(trainer.inspect(text())));
        return FlowCommand.finish(
                new Outcome(diagnostics.all(), List.of(), Set.of(file), List.of()),
                spec.commandLine().getErr());
    }

    private TextSource.Text text() {
        try {
            return new TextSource.Text(file.toString(), TextFiles.read(file));
        } catch (IOException e) {
            throw new ModelException(Location.startOf(file.toString()), "cannot read this file: " + Wording.reason(e));
        }
    }
}
