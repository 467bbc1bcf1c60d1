package dev.weft.ui.results;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;

/** Shows a PNG that serves as data. Without it, the platform would open the file as text. */
public final class ImageViewer extends EditorPart {
    private OutputImage picture;

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        if (!(input instanceof IURIEditorInput)) {
            throw new PartInitException(Status.error("Only a file can be shown as an image"));
        }
        setSite(site);
        setInput(input);
        setPartName(input.getName());
    }

    @Override
    public void createPartControl(Composite parent) {
        picture = new OutputImage(parent);
        Display display = parent.getDisplay();
        Job.createSystem("Reading " + getPartName(), monitor -> {
                    Optional<ImageData> pixels = read();
                    display.asyncExec(() -> show(pixels));
                })
                .schedule();
    }

    private Optional<ImageData> read() {
        try (InputStream in = Files.newInputStream(Path.of(((IURIEditorInput) getEditorInput()).getURI()))) {
            return Optional.of(new ImageData(in));
        } catch (IOException | SWTException e) {
            return Optional.empty();
        }
    }

    private void show(Optional<ImageData> pixels) {
        if (!picture.isDisposed()) {
            pixels.ifPresent(picture::show);
            setContentDescription(pixels.map(image -> image.width + " wide, " + image.height + " high")
                    .orElse("This file cannot be read as an image."));
        }
    }

    @Override
    public void setFocus() {
        picture.setFocus();
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        // It changes nothing.
    }

    @Override
    public void doSaveAs() {
        // It is not allowed.
    }
}
