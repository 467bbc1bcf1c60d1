package dev.weft.ui.editor.assist;

import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import dev.weft.ui.editor.Words;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension2;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.texteditor.AnnotationPreference;

/** Explains the word under the mouse, or under the caret on F2. */
public final class WordHover implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return Words.around(viewer.getDocument(), offset);
    }

    @Override
    public String getHoverInfo2(ITextViewer viewer, IRegion region) {
        IDocument document = viewer.getDocument();
        if (document == null || region == null || region.getLength() <= 0 || isMarked(viewer, region)) {
            return null;
        }
        Snapshot snapshot = Snapshot.of(document);
        int middle = Math.min(snapshot.text().length(), region.getOffset() + region.getLength() / 2);
        return Services.await(services -> services.hover(snapshot.file(), snapshot.text(), middle))
                .map(hover -> Stream.concat(
                                Stream.of(hover.code())
                                        .filter(code -> !code.isEmpty())
                                        .map(code -> "`" + code + "`"),
                                hover.paragraphs().stream())
                        .collect(Collectors.joining("\n\n")))
                .filter(help -> !help.isBlank())
                .orElse(null);
    }

    /** A problem's message comes first. The Generic Editor would join the two popups into one of no size. */
    private static boolean isMarked(ITextViewer viewer, IRegion region) {
        if (!(viewer instanceof ISourceViewer source
                && source.getAnnotationModel() instanceof IAnnotationModelExtension2 model)) {
            return false;
        }
        Iterator<Annotation> marks = model.getAnnotationIterator(region.getOffset(), region.getLength(), true, true);
        while (marks.hasNext()) {
            Annotation mark = marks.next();
            AnnotationPreference look =
                    EditorsUI.getAnnotationPreferenceLookup().getAnnotationPreference(mark);
            if (mark.getText() != null
                    && look != null
                    && look.getTextPreferenceKey() != null
                    && EditorsUI.getPreferenceStore().getBoolean(look.getTextPreferenceKey())) {
                return true;
            }
        }
        return false;
    }

    @Deprecated
    @Override
    public String getHoverInfo(ITextViewer viewer, IRegion region) {
        return getHoverInfo2(viewer, region);
    }

    @Override
    public IInformationControlCreator getHoverControlCreator() {
        return HelpPresenter.POPUP;
    }
}
