package dev.weft.ui.editor.assist;

import dev.weft.dsl.ide.Category;
import dev.weft.dsl.ide.Proposal;
import dev.weft.dsl.ide.Span;
import dev.weft.ui.editor.Looks;
import java.util.List;
import java.util.Locale;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension3;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.ILinkedModeListener;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;

/** An entry of the completion list. Once it is inserted, Tab visits its fields. */
final class WordProposal
        implements ICompletionProposal,
                ICompletionProposalExtension2,
                ICompletionProposalExtension3,
                ICompletionProposalExtension6 {
    private final Proposal proposal;
    private final List<Proposal> list;
    private final int replacedAfterCaret;
    private Point selection;

    WordProposal(Proposal proposal, List<Proposal> list, int replacedAfterCaret) {
        this.list = list;
        this.proposal = proposal;
        this.replacedAfterCaret = replacedAfterCaret;
    }

    @Override
    public boolean validate(IDocument document, int offset, DocumentEvent event) {
        int start = proposal.span().start();
        try {
            return offset >= start && fits(document.get(start, offset - start).toLowerCase(Locale.ROOT));
        } catch (BadLocationException e) {
            return false;
        }
    }

    /** The list keeps its order as it narrows, so a word that only contains the typed text must not come to head it. */
    private boolean fits(String typed) {
        if (!proposal.label().toLowerCase(Locale.ROOT).contains(typed)) {
            return false;
        }
        boolean passed = false;
        for (Proposal other : list) {
            if (other.label().toLowerCase(Locale.ROOT).startsWith(typed)) {
                return !passed;
            }
            passed |= other == proposal;
        }
        return true;
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
        IDocument document = viewer.getDocument();
        int start = proposal.span().start();
        replace(document, offset + replacedAfterCaret - start);
        if (proposal.fields().isEmpty()) {
            return;
        }
        try {
            LinkedModeModel model = new LinkedModeModel();
            int order = 0;
            for (Span field : proposal.fields()) {
                LinkedPositionGroup group = new LinkedPositionGroup();
                group.addPosition(new LinkedPosition(document, start + field.start(), field.length(), order++));
                model.addGroup(group);
            }
            model.forceInstall();
            LinkedModeUI mode = new EditorLinkedModeUI(model, viewer);
            mode.setExitPosition(viewer, start + proposal.text().length(), 0, Integer.MAX_VALUE);
            mode.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
            mode.setExitPolicy((linked, key, at, length) -> leavesFields(key.character, document, at)
                    ? new LinkedModeUI.ExitFlags(ILinkedModeListener.EXIT_ALL, true)
                    : null);
            mode.enter();
            selection = new Point(
                    mode.getSelectedRegion().getOffset(),
                    mode.getSelectedRegion().getLength());
        } catch (BadLocationException e) {
            ILog.get().error("The fields of " + proposal.label() + " do not fit its text", e);
        }
    }

    /** Enter after a statement in a template's body starts the next line, instead of jumping out of the block. */
    private static boolean leavesFields(char key, IDocument document, int offset) {
        return key == SWT.CR && offset > 0 && ";{}".indexOf(document.get().charAt(offset - 1)) >= 0;
    }

    @Override
    public void apply(IDocument document) {
        replace(document, proposal.span().length());
    }

    private void replace(IDocument document, int length) {
        try {
            document.replace(proposal.span().start(), length, proposal.text());
            selection = new Point(proposal.span().start() + proposal.text().length(), 0);
        } catch (BadLocationException e) {
            ILog.get().error("Cannot insert " + proposal.label(), e);
        }
    }

    @Override
    public Point getSelection(IDocument document) {
        return selection;
    }

    @Override
    public StyledString getStyledDisplayString() {
        String repeated = proposal.label() + " ";
        String detail = proposal.detail();
        return Looks.label(
                proposal.label(), detail.startsWith(repeated) ? detail.substring(repeated.length()) : detail);
    }

    @Override
    public String getDisplayString() {
        return getStyledDisplayString().getString();
    }

    @Override
    public Image getImage() {
        return Looks.icon(proposal.category());
    }

    @Override
    public String getAdditionalProposalInfo() {
        String preview = proposal.category() == Category.TEMPLATE ? "\n\n`" + proposal.text() + "`" : "";
        String help = (proposal.help() + preview).strip();
        return help.isEmpty() ? null : help;
    }

    @Override
    public IInformationControlCreator getInformationControlCreator() {
        return HelpPresenter.POPUP;
    }

    @Override
    public CharSequence getPrefixCompletionText(IDocument document, int offset) {
        return proposal.label();
    }

    @Override
    public int getPrefixCompletionStart(IDocument document, int offset) {
        return proposal.span().start();
    }

    @Override
    public IContextInformation getContextInformation() {
        return null;
    }

    @Override
    public void selected(ITextViewer viewer, boolean smartToggle) {
        // Nothing in the text shows the selected entry.
    }

    @Override
    public void unselected(ITextViewer viewer) {
        // Nothing in the text shows the selected entry.
    }
}
