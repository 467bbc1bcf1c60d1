package dev.weft.cli;

import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.JsonReport;
import dev.weft.engine.result.Outcome;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes {@code result.json}, and each output as {@code DESIGN/NAME.csv}. A file appears whole or not at all. */
final class OutputFolder {
    private interface Contents {
        void writeTo(Writer out) throws IOException;
    }

    private OutputFolder() {}

    /** Returns the outcome, with an error added if the folder could not be written. */
    static Outcome write(Outcome outcome, Path folder) {
        try {
            Map<String, Integer> uses = new HashMap<>();
            for (DesignResult result : outcome.results()) {
                // Designs in different files may share a name, and some file systems ignore case.
                int use = uses.merge(result.design().toLowerCase(Locale.ROOT), 1, Integer::sum);
                for (Map.Entry<String, Tensor> output : result.outputs().entrySet()) {
                    Path file = folder.resolve(result.design() + (use == 1 ? "" : "-" + use))
                            .resolve(output.getKey() + ".csv");
                    replace(file, out -> csv(output.getValue(), out));
                }
            }
            replace(folder.resolve("result.json"), out -> JsonReport.write(outcome, out));
            return outcome;
        } catch (IOException e) {
            List<Diagnostic> diagnostics = new ArrayList<>(outcome.diagnostics());
            diagnostics.add(Diagnostic.error(
                    Location.startOf(folder.toString()), "cannot write into this folder: " + Wording.reason(e)));
            return new Outcome(diagnostics, outcome.results(), outcome.files(), outcome.bugs());
        }
    }

    /** A row for each run of the last dimension, in a form that {@code data} reads back. */
    private static void csv(Tensor tensor, Writer out) throws IOException {
        List<Integer> shape = tensor.type().shape();
        int columns = shape.size() > 1 ? shape.get(shape.size() - 1) : 1;
        boolean truths = tensor.type().element().equals(ScalarType.BOOL);
        for (int i = 0; i < tensor.size(); i++) {
            out.write(truths ? Long.toString(tensor.get(i)) : tensor.format(i));
            out.write((i + 1) % columns == 0 ? '\n' : ',');
        }
    }

    private static void replace(Path file, Contents contents) throws IOException {
        Path draft = file.toAbsolutePath()
                .resolveSibling(
                        "." + file.getFileName() + "." + ProcessHandle.current().pid());
        if (!Files.isDirectory(draft.getParent())) {
            Files.createDirectories(draft.getParent());
        }
        try {
            try (Writer out = Files.newBufferedWriter(draft)) {
                contents.writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
