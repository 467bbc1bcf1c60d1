package dev.weft.cli;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.result.Imported;
import dev.weft.engine.result.JsonReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weft import}. */
@Command(name = "import", description = "Print another tool's file as Weft text.", sortOptions = false)
final class ImportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A graph, C code or an architecture.")
    Path file;

    @Option(names = "--design", paramLabel = "NAME", description = "Only the kernel of this name.")
    String kernel;

    @Option(names = "--json", description = "Print one JSON document, with the text as a field.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        Imported imported =
                new Flow(new WeftLanguage(), Extensions.onClassPath()).importFile(file, Optional.ofNullable(kernel));
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            JsonReport.write(imported, out);
        } else {
            imported.text().ifPresent(out::print);
        }
        out.flush();
        return FlowCommand.finish(imported.outcome(), spec.commandLine().getErr());
    }
}
