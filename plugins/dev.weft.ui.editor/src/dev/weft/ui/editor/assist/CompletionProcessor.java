package dev.weft.ui.editor.assist;

import dev.weft.dsl.ide.Proposal;
import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import java.util.List;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;

/** Completes the word at the caret. The Generic Editor calls it in the background. */
public final class CompletionProcessor implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        IDocument document = viewer.getDocument();
        Snapshot snapshot = document == null ? null : Snapshot.of(document);
        if (snapshot == null || offset > snapshot.text().length()) {
            return new ICompletionProposal[0];
        }
        List<Proposal> list = Services.await(services -> services.complete(snapshot.file(), snapshot.text(), offset));
        // The platform shows a late answer as it is, without narrowing it to what was typed meanwhile.
        int caret = offset + document.getLength() - snapshot.text().length();
        return list.stream()
                .map(proposal -> new WordProposal(
                        proposal, list, Math.max(0, proposal.span().end() - offset)))
                .filter(proposal -> snapshot.isCurrent() || proposal.validate(document, caret, null))
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
        return null;
    }

    @Override
    public char[] getCompletionProposalAutoActivationCharacters() {
        return null;
    }

    @Override
    public char[] getContextInformationAutoActivationCharacters() {
        return null;
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
        return null;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
