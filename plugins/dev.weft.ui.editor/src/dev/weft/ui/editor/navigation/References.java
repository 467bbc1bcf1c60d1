package dev.weft.ui.editor.navigation;

import dev.weft.dsl.ide.Span;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Editors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.search.ui.ISearchQuery;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.IEditorMatchAdapter;
import org.eclipse.search.ui.text.IFileMatchAdapter;
import org.eclipse.search.ui.text.Match;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;

/** What a search found. Its adapters let the platform mark the matches in editors and move them with the text. */
public final class References extends AbstractTextSearchResult implements IEditorMatchAdapter, IFileMatchAdapter {
    private final ReferenceQuery query;

    /** A line as it was at the search, and the name within it. */
    record Use(Path file, int line, String text, Span name) {}

    References(ReferenceQuery query) {
        this.query = query;
    }

    Stream<Use> uses() {
        return Arrays.stream(getElements()).map(Use.class::cast);
    }

    @Override
    public String getLabel() {
        int count = getMatchCount();
        long files = uses().map(Use::file).distinct().count();
        return "'" + query.name() + "': " + count + (count == 1 ? " occurrence in " : " occurrences in ") + files
                + (files == 1 ? " file" : " files");
    }

    @Override
    public String getTooltip() {
        return getLabel();
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
        return null;
    }

    @Override
    public ISearchQuery getQuery() {
        return query;
    }

    @Override
    public IEditorMatchAdapter getEditorMatchAdapter() {
        return this;
    }

    @Override
    public IFileMatchAdapter getFileMatchAdapter() {
        return this;
    }

    @Override
    public boolean isShownInEditor(Match match, IEditorPart editor) {
        return pathOf(editor).equals(Optional.of(((Use) match.getElement()).file()));
    }

    @Override
    public Match[] computeContainedMatches(AbstractTextSearchResult result, IEditorPart editor) {
        return pathOf(editor).map(this::matchesIn).orElse(new Match[0]);
    }

    @Override
    public Match[] computeContainedMatches(AbstractTextSearchResult result, IFile file) {
        return Documents.pathOf(file).map(this::matchesIn).orElse(new Match[0]);
    }

    @Override
    public IFile getFile(Object element) {
        return element instanceof Use use ? Documents.inWorkspace(use.file()).orElse(null) : null;
    }

    private Match[] matchesIn(Path file) {
        return uses().filter(use -> use.file().equals(file))
                .flatMap(use -> Arrays.stream(getMatches(use)))
                .toArray(Match[]::new);
    }

    private static Optional<Path> pathOf(IEditorPart part) {
        return part instanceof ITextEditor editor && editor.getDocumentProvider() != null
                ? Optional.ofNullable(Editors.document(editor)).map(Documents::pathOf)
                : Optional.empty();
    }
}
