package dev.weft.ui.editor.problems;

import dev.weft.dsl.ide.EditingServices;
import dev.weft.dsl.ide.Span;
import dev.weft.model.source.ModelException;
import dev.weft.ui.editor.Documents;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.texteditor.MarkerUtilities;

/** The cures for a marker of the builder. */
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
    /** Asked for every marker in sight, so it must not parse. */
    @Override
    public boolean hasResolutions(IMarker marker) {
        return EditingServices.mayHaveFixes(marker.getAttribute(IMarker.MESSAGE, ""));
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return Documents.pathOf(marker.getResource()).filter(file -> hasResolutions(marker)).stream()
                .flatMap(file -> fixes(marker, file).stream())
                .toArray(IMarkerResolution[]::new);
    }

    private static List<QuickFix> fixes(IMarker marker, Path file) {
        Optional<Span> span = spanOf(marker, file);
        try {
            return span.isEmpty()
                    ? List.of()
                    : QuickFix.find(file, Documents.read(file), span.get(), marker.getAttribute(IMarker.MESSAGE, ""));
        } catch (IOException | ModelException e) {
            // What cannot be read cannot be mended.
            return List.of();
        }
    }

    /** In an unsaved text the marker has moved, or its fault is gone. */
    private static Optional<Span> spanOf(IMarker marker, Path file) {
        Optional<IAnnotationModel> edited =
                Documents.bufferOf(file).filter(IFileBuffer::isDirty).map(ITextFileBuffer::getAnnotationModel);
        if (edited.isEmpty()) {
            return Optional.of(new Span(MarkerUtilities.getCharStart(marker), MarkerUtilities.getCharEnd(marker)))
                    .filter(span -> span.start() >= 0);
        }
        return Marks.markers(edited.get()).stream()
                .filter(annotation -> annotation.getMarker().equals(marker) && !Marks.isHidden(annotation))
                .findFirst()
                .map(edited.get()::getPosition)
                .map(position -> new Span(position.getOffset(), position.getOffset() + position.getLength()));
    }
}
