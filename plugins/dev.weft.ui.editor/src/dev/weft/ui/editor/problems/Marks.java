package dev.weft.ui.editor.problems;

import dev.weft.builder.Markers;
import dev.weft.dsl.ide.EditingServices;
import dev.weft.ui.editor.Services;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.eclipse.ui.texteditor.MarkerUtilities;

/**
 * Shows each problem once, whether the builder or the check of the typed text found it. A marker is shown in place of
 * an equal problem. Any other marker is hidden if the text is unsaved, or if the check has reported its fault before,
 * and so would now.
 */
final class Marks {
    /** No ruler or hover shows this type. A hidden marker stays in the model, which goes on tracking its position. */
    private static final String HIDDEN = Services.BUNDLE + ".hidden";

    private static final Set<Annotation> KNOWN_TO_CHECK = Collections.newSetFromMap(new WeakHashMap<>());

    private Marks() {}

    static <A> List<A> all(IAnnotationModel model, Class<A> type) {
        List<A> found = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            if (type.isInstance(annotation) && model.getPosition(annotation) != null) {
                found.add(type.cast(annotation));
            }
        });
        return found;
    }

    static List<MarkerAnnotation> markers(IAnnotationModel model) {
        return all(model, MarkerAnnotation.class).stream()
                .filter(annotation -> MarkerUtilities.isMarkerType(annotation.getMarker(), Markers.PROBLEM))
                .toList();
    }

    static boolean isHidden(Annotation annotation) {
        return HIDDEN.equals(annotation.getType());
    }

    static void replace(IAnnotationModel model, Map<ProblemAnnotation, Position> problems) {
        ((IAnnotationModelExtension) model)
                .replaceAnnotations(all(model, ProblemAnnotation.class).toArray(Annotation[]::new), problems);
    }

    static void merge(IAnnotationModel model, boolean unsaved) {
        List<ProblemAnnotation> problems = all(model, ProblemAnnotation.class);
        Set<Annotation> doubled = new HashSet<>();
        for (MarkerAnnotation marker : markers(model)) {
            boolean confirmed = false;
            String message = marker.getText();
            setLightBulb(model, marker);
            int severity = MarkerUtilities.getSeverity(marker.getMarker());
            for (ProblemAnnotation problem :
                    severity == IMarker.SEVERITY_INFO ? List.<ProblemAnnotation>of() : problems) {
                boolean sameWords = problem.getText().equals(message);
                boolean samePlace = overlap(model.getPosition(marker), model.getPosition(problem));
                if (sameWords && samePlace) {
                    confirmed = true;
                    doubled.add(problem);
                }
                if (sameWords || samePlace && problem.isError() == (severity == IMarker.SEVERITY_ERROR)) {
                    KNOWN_TO_CHECK.add(marker);
                }
            }
            setHidden(model, marker, !confirmed && (unsaved || KNOWN_TO_CHECK.contains(marker)), marker::update);
        }
        problems.forEach(problem ->
                setHidden(model, problem, doubled.contains(problem), () -> problem.setType(problem.shownType())));
    }

    /** The Generic Editor would show one on every marker. */
    private static void setLightBulb(IAnnotationModel model, MarkerAnnotation marker) {
        boolean fixable = EditingServices.mayHaveFixes(marker.getMarker().getAttribute(IMarker.MESSAGE, ""));
        Position position = model.getPosition(marker);
        if (position != null && !(marker.isQuickFixableStateSet() && marker.isQuickFixable() == fixable)) {
            marker.setQuickFixable(fixable);
            ((IAnnotationModelExtension) model).modifyAnnotationPosition(marker, position);
        }
    }

    private static boolean overlap(Position one, Position other) {
        return one != null && other != null && one.overlapsWith(other.getOffset(), other.getLength());
    }

    private static void setHidden(IAnnotationModel model, Annotation annotation, boolean hidden, Runnable restoreType) {
        Position position = model.getPosition(annotation);
        if (position == null || hidden == isHidden(annotation) && hidden == annotation.isMarkedDeleted()) {
            return;
        }
        annotation.markDeleted(hidden);
        if (hidden) {
            annotation.setType(HIDDEN);
        } else {
            restoreType.run();
        }
        ((IAnnotationModelExtension) model).modifyAnnotationPosition(annotation, position);
    }
}
