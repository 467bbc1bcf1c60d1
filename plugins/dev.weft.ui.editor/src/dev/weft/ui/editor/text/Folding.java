package dev.weft.ui.editor.text;

import dev.weft.dsl.ide.EditingServices;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.model.source.Cancellation;
import dev.weft.ui.editor.Follower;
import dev.weft.ui.editor.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;

/** Offers blocks and runs of comments for folding. A fold that an edit leaves in place keeps its state. */
public final class Folding extends Follower<Set<Position>> {
    public Folding() {
        super(300);
    }

    @Override
    protected Set<Position> compute(Snapshot snapshot, Cancellation cancellation) {
        String text = snapshot.text();
        List<Span> folds = EditingServices.folds(text);
        Set<Integer> starts = folds.stream()
                .map(fold -> Lines.startOfLine(text, fold.start()))
                .collect(Collectors.toSet());
        Map<Integer, Position> byStart = new HashMap<>();
        for (Span fold : folds) {
            int start = Lines.startOfLine(text, fold.start());
            int lastLine = Lines.startOfLine(text, fold.end());
            // A line such as "} else {" belongs to the fold that it opens.
            int end = starts.contains(lastLine) ? lastLine : nextLine(text, lastLine);
            if (end > nextLine(text, start)) {
                byStart.putIfAbsent(start, new Position(start, end - start));
            }
        }
        return new HashSet<>(byStart.values());
    }

    private static int nextLine(String text, int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end + 1;
    }

    @Override
    protected void show(Set<Position> wanted) {
        if (!(viewer() instanceof ProjectionViewer viewer) || viewer.getProjectionAnnotationModel() == null) {
            return;
        }
        ProjectionAnnotationModel model = viewer.getProjectionAnnotationModel();
        List<Annotation> gone = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(fold -> {
            if (!wanted.remove(model.getPosition(fold))) {
                gone.add(fold);
            }
        });
        Map<Annotation, Position> added = new HashMap<>();
        wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
        if (!gone.isEmpty() || !added.isEmpty()) {
            model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
        }
    }
}
