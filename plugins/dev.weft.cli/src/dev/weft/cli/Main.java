package dev.weft.cli;

import dev.weft.engine.UsageException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code weft} command. */
@Command(
        name = "weft",
        description = "Maps kernels to spatial accelerators, simulates them and verifies the result.",
        version = "Weft 0.1.0",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        footer = {"", "Exit status: 0 all is well, 1 the model or data is at fault, 2 wrong usage, 70 a bug in Weft."})
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
    }

    /** Runs a command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine commands = new CommandLine(new Main())
                .addSubcommand(new CheckCommand())
                .addSubcommand("map", new DesignCommand.MapCommand())
                .addSubcommand("run", new DesignCommand.RunCommand())
                .addSubcommand(new ExploreCommand())
                .addSubcommand(new ImportCommand())
                .addSubcommand(new ExportCommand())
                .addSubcommand(new TrainCommand())
                .addSubcommand(new InspectCommand())
                .addSubcommand(new IdeCommand())
                .addSubcommand(new LspCommand())
                .setExpandAtFiles(false)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((wrong, any) -> {
                    err.println("weft: " + wrong.getMessage());
                    err.println(
                            "See `" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
                    return ExitStatus.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof UsageException) {
                        err.println("weft: " + failure.getMessage());
                        return ExitStatus.USAGE;
                    }
                    return BugReport.print(failure, err);
                });
        try {
            if (arguments.length == 0) {
                commands.usage(err);
                return ExitStatus.USAGE;
            }
            return commands.execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }
}
