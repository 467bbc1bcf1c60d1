package dev.weft.ui.editor.problems;

import dev.weft.dsl.ide.Span;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.texteditor.MarkerAnnotation;

/** Offers the cures for the problems on the caret's line. */
public final class QuickFixProcessor implements IQuickAssistProcessor {
    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        IAnnotationModel model = context.getSourceViewer().getAnnotationModel();
        if (model == null) {
            return new ICompletionProposal[0];
        }
        Snapshot snapshot = Snapshot.of(context.getSourceViewer().getDocument());
        String text = snapshot.text();
        int caret = context.getOffset();
        int caretEnd = caret + Math.max(0, context.getLength());
        List<Annotation> marks = new ArrayList<>(Marks.markers(model));
        marks.addAll(Marks.all(model, ProblemAnnotation.class));
        Set<String> leftToPlatform = new HashSet<>();
        Map<Annotation, Span> onLine = new LinkedHashMap<>();
        for (Annotation mark : marks) {
            Position position = model.getPosition(mark);
            Span span = new Span(position.getOffset(), position.getOffset() + position.getLength());
            boolean offered = !Marks.isHidden(mark) || !Documents.isDirty(snapshot.document());
            if (mark instanceof MarkerAnnotation && offered && span.touches(caret) && span.touches(caretEnd)) {
                // The Generic Editor itself asks for the resolutions of the markers under the caret.
                leftToPlatform.add(mark.getText());
            } else if (!Marks.isHidden(mark) && sharesLine(text, span, caret)) {
                onLine.put(mark, span);
            }
        }
        return onLine.entrySet().stream()
                .filter(entry -> !leftToPlatform.contains(entry.getKey().getText()))
                .sorted(Comparator.comparing(entry -> !entry.getValue().touches(caret)))
                .flatMap(entry ->
                        QuickFix.find(
                                snapshot.file(),
                                text,
                                entry.getValue(),
                                entry.getKey().getText())
                                .stream())
                .distinct()
                .toArray(ICompletionProposal[]::new);
    }

    private static boolean sharesLine(String text, Span span, int caret) {
        return text.lastIndexOf('\n', Math.max(caret, span.start()) - 1) < Math.min(caret, span.end());
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return annotation instanceof ProblemAnnotation problem && problem.isQuickFixable();
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return false;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
