package dev.weft.ui.editor.assist;

import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import dev.weft.ui.editor.Words;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;

/** Explains the word under the mouse, or under the caret on F2. */
public final class WordHover implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return Words.around(viewer.getDocument(), offset);
    }

    @Override
    public String getHoverInfo2(ITextViewer viewer, IRegion region) {
        IDocument document = viewer.getDocument();
        if (document == null || region == null || region.getLength() <= 0) {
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
