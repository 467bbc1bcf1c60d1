package dev.weft.engine.flow;

import dev.weft.engine.Extensions;
import dev.weft.engine.Language;
import dev.weft.engine.UsageException;
import dev.weft.engine.elaborate.InputFiles;
import dev.weft.engine.format.Spelling;
import dev.weft.engine.result.Imported;
import dev.weft.engine.result.Outcome;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Gives the Weft text that stands for another tool's file. */
public final class Importer {
    private static final Pattern KERNEL = Pattern.compile("(?m)^kernel (\\w+)");

    private final Extensions extensions;
    private final Diagnostics diagnostics = new Diagnostics();
    private final InputFiles files;

    public Importer(Extensions extensions) {
        this.extensions = extensions;
        this.files = new InputFiles(extensions, diagnostics, file -> {});
    }

    public Imported run(Path file, Optional<String> kernel) {
        List<String> text = new ArrayList<>();
        diagnostics.attempt(() -> text.add(text(Targets.existing(file), kernel)));
        return new Imported(
                text.stream().findFirst(), new Outcome(diagnostics.all(), List.of(), files.needed(), List.of()));
    }

    private String text(Path file, Optional<String> kernel) {
        Location start = Location.startOf(file.toString());
        String text;
        try {
            text = files.translate(file, kernel)
                    .map(translation -> withKernel(translation.text(), kernel))
                    .orElseGet(() -> graph(file, kernel, start));
        } catch (IOException e) {
            throw InputFiles.unreadable(file, e, start);
        }
        if (text.length() > Language.MAX_CHARACTERS) {
            throw new ModelException(
                    start,
                    "as Weft text this has more than the " + Language.MAX_CHARACTERS
                            + " characters that a `.weft` file may have; name the file itself, as in `kernel k from`");
        }
        return text;
    }

    private static String withKernel(String text, Optional<String> wanted) {
        List<String> names =
                KERNEL.matcher(text).results().map(found -> found.group(1)).toList();
        if (wanted.isPresent() && !names.contains(wanted.get())) {
            throw new UsageException(
                    "--design: there is no kernel " + Wording.quote(wanted.get()) + Wording.hint(wanted.get(), names));
        }
        return text;
    }

    private String graph(Path file, Optional<String> kernel, Location start) {
        DataflowGraph graph = files.graph(file, start);
        return GraphText.of(kernel.orElse(Spelling.stem(file)), graph, extensions.opcodes());
    }
}
