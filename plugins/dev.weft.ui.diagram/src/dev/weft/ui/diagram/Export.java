package dev.weft.ui.diagram;

import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.model.source.Wording;
import dev.weft.report.AtomicFile;
import dev.weft.ui.Tone;
import dev.weft.ui.UiUpdate;
import dev.weft.ui.diagram.canvas.SceneFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;

/** Saves the scene of a pane in a file, which appears whole or not at all. */
final class Export {
    private Export() {}

    /** The extension that the user types decides the format. */
    static void ask(Diagram diagram, Pane pane, SceneFormat proposed) {
        MappedText mapped = diagram.mapped().orElseThrow();
        FileDialog dialog = new FileDialog(pane.canvas().getShell(), SWT.SAVE);
        dialog.setText("Export as SVG or PNG");
        dialog.setOverwrite(true);
        dialog.setFilterExtensions(new String[] {"*.svg;*.png"});
        dialog.setFilterNames(new String[] {"SVG and PNG"});
        dialog.setFilterPath(mapped.file().getParent().toString());
        dialog.setFileName(mapped.design().orElse("") + "-" + pane.picture().id() + proposed.extension());
        String chosen = dialog.open();
        if (chosen != null && !pane.canvas().isDisposed()) {
            SceneFormat format = Arrays.stream(SceneFormat.values())
                    .filter(any -> chosen.toLowerCase(Locale.ROOT).endsWith(any.extension()))
                    .findFirst()
                    .orElse(proposed);
            diagram.export(pane.canvas(), format, Path.of(chosen));
        }
    }

    static void write(Pane pane, SceneFormat format, Path file, Notice status) {
        Supplier<byte[]> contents = format.prepare(
                pane.canvas().getDisplay(),
                pane.canvas().scene(),
                pane.picture().title());
        UiUpdate ui = new UiUpdate(status.control(), () -> {});
        status.show(Tone.QUIET, "Exporting " + file.getFileName() + "…");
        ICoreRunnable work = monitor -> {
            try {
                AtomicFile.write(file, out -> out.write(contents.get()));
                ui.later(() -> status.show(Tone.GOOD, "Exported " + file.getFileName()));
                for (IFile copy : ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri())) {
                    copy.refreshLocal(IResource.DEPTH_ZERO, monitor);
                }
            } catch (IOException e) {
                ui.later(() -> status.show(Tone.BAD, "Cannot write " + file + ": " + Wording.reason(e)));
            }
        };
        Job.create("Exporting " + file.getFileName(), work).schedule();
    }
}
