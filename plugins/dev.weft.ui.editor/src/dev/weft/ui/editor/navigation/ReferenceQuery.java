package dev.weft.ui.editor.navigation;

import dev.weft.dsl.ide.FileSpan;
import dev.weft.dsl.ide.Span;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.search.ui.ISearchQuery;
import org.eclipse.search.ui.ISearchResult;
import org.eclipse.search.ui.text.Match;

/** One search for references. */
final class ReferenceQuery implements ISearchQuery {
    private final Snapshot origin;
    private final int offset;
    private final String name;
    private final References result = new References(this);

    ReferenceQuery(Snapshot origin, int offset, String name) {
        this.origin = origin;
        this.offset = offset;
        this.name = name;
    }

    @Override
    public IStatus run(IProgressMonitor monitor) {
        try {
            Map<Path, IDocument> texts = new HashMap<>();
            List<Match> matches = new ArrayList<>();
            for (FileSpan place : Services.get()
                    .references(origin.file(), origin.text(), offset, Documents.searchScope(origin.file()))) {
                Path file = place.file();
                if (!texts.containsKey(file)) {
                    texts.put(file, new Document(file.equals(origin.file()) ? origin.text() : Documents.read(file)));
                }
                IDocument text = texts.get(file);
                int start = place.span().start();
                IRegion line = text.getLineInformationOfOffset(start);
                References.Use use = new References.Use(
                        file,
                        text.getLineOfOffset(start) + 1,
                        text.get(line.getOffset(), line.getLength()),
                        new Span(
                                start - line.getOffset(),
                                Math.min(line.getLength(), place.span().end() - line.getOffset())));
                matches.add(new Match(use, start, place.span().length()));
            }
            result.addMatches(matches.toArray(Match[]::new));
            return Status.OK_STATUS;
        } catch (CoreException | IOException | BadLocationException e) {
            return Status.error("A file changed or could not be read during the search.", e);
        }
    }

    String name() {
        return name;
    }

    @Override
    public String getLabel() {
        return "Finding references to '" + name + "'";
    }

    /** The name may no longer be at its offset. */
    @Override
    public boolean canRerun() {
        return false;
    }

    @Override
    public boolean canRunInBackground() {
        return true;
    }

    @Override
    public ISearchResult getSearchResult() {
        return result;
    }
}
