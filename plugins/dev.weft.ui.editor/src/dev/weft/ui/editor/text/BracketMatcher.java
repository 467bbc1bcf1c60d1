package dev.weft.ui.editor.text;

import dev.weft.dsl.ide.Highlight;
import dev.weft.ui.editor.Snapshot;
import java.util.Arrays;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;

/** Matches brackets, passing over those in comments and strings. */
public final class BracketMatcher extends DefaultCharacterPairMatcher {
    private Snapshot seen;
    private IDocument code;

    public BracketMatcher() {
        super("(){}[]".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true);
    }

    /** The text with its comments blanked, and its strings filled with quotes. */
    static String codeOf(String text) {
        char[] code = text.toCharArray();
        for (Highlight highlight : Highlight.of(text)) {
            if (highlight.style() == Highlight.Style.COMMENT || highlight.style() == Highlight.Style.STRING) {
                char filler = highlight.style() == Highlight.Style.COMMENT ? ' ' : '"';
                Arrays.fill(code, highlight.span().start(), highlight.span().end(), filler);
            }
        }
        return new String(code);
    }

    @Override
    public IRegion match(IDocument document, int offset) {
        return document != null && touchesBracket(document, offset) ? super.match(code(document), offset) : null;
    }

    @Override
    public IRegion findEnclosingPeerCharacters(IDocument document, int offset, int length) {
        return document == null ? null : super.findEnclosingPeerCharacters(code(document), offset, length);
    }

    private boolean touchesBracket(IDocument document, int offset) {
        try {
            return offset > 0 && isMatchedChar(document.getChar(offset - 1))
                    || offset < document.getLength() && isMatchedChar(document.getChar(offset));
        } catch (BadLocationException e) {
            return false;
        }
    }

    private IDocument code(IDocument document) {
        if (seen == null || seen.document() != document || !seen.isCurrent()) {
            seen = Snapshot.of(document);
            code = new Document(codeOf(seen.text()));
        }
        return code;
    }
}
