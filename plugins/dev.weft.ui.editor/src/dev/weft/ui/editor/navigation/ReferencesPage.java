package dev.weft.ui.editor.navigation;

import dev.weft.dsl.ide.Category;
import dev.weft.dsl.ide.FileSpan;
import dev.weft.dsl.ide.Span;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Looks;
import java.nio.file.Path;
import java.util.Comparator;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.search.ui.text.AbstractTextSearchViewPage;
import org.eclipse.search.ui.text.Match;
import org.eclipse.swt.graphics.Image;

/** Shows references in the Search view: each file, with its lines below it. */
public final class ReferencesPage extends AbstractTextSearchViewPage {
    private static final StyledString.Styler MATCH =
            StyledString.createColorRegistryStyler(null, "org.eclipse.search.ui.match.highlight");

    public ReferencesPage() {
        super(FLAG_LAYOUT_TREE);
    }

    @Override
    protected void configureTreeViewer(TreeViewer viewer) {
        viewer.setUseHashlookup(true);
        viewer.setContentProvider(new Content());
        viewer.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
        viewer.setAutoExpandLevel(2);
    }

    @Override
    protected void configureTableViewer(TableViewer viewer) {
        throw new IllegalStateException("The page has only the tree layout");
    }

    @Override
    protected void elementsChanged(Object[] elements) {
        clear();
        ((TreeViewer) getViewer()).expandAll(true);
    }

    @Override
    protected void clear() {
        getViewer().refresh();
    }

    @Override
    protected void showMatch(Match match, int offset, int length, boolean activate) {
        Editors.show(
                new FileSpan(((References.Use) match.getElement()).file(), new Span(offset, offset + length)),
                activate);
    }

    private static final class Content implements ITreeContentProvider {
        private References result;

        @Override
        public void inputChanged(Viewer viewer, Object before, Object after) {
            result = (References) after;
        }

        @Override
        public Object[] getElements(Object input) {
            return result.uses().map(References.Use::file).distinct().sorted().toArray();
        }

        @Override
        public Object[] getChildren(Object parent) {
            return result.uses()
                    .filter(use -> use.file().equals(parent))
                    .sorted(Comparator.comparingInt(References.Use::line)
                            .thenComparingInt(use -> use.name().start()))
                    .toArray();
        }

        @Override
        public Object getParent(Object element) {
            return element instanceof References.Use use ? use.file() : null;
        }

        @Override
        public boolean hasChildren(Object element) {
            return element instanceof Path;
        }
    }

    private static final class Labels extends LabelProvider
            implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
        @Override
        public StyledString getStyledText(Object element) {
            if (element instanceof References.Use use) {
                return new StyledString(use.line() + ": ", StyledString.QUALIFIER_STYLER)
                        .append(use.text().substring(0, use.name().start()).stripLeading())
                        .append(use.name().of(use.text()), MATCH)
                        .append(use.text().substring(use.name().end()));
            }
            Path file = (Path) element;
            String folder = Documents.inWorkspace(file)
                    .map(found -> found.getParent().getFullPath().makeRelative().toString())
                    .orElse(file.getParent().toString());
            return Looks.label(file.getFileName().toString(), folder);
        }

        @Override
        public Image getImage(Object element) {
            return element instanceof Path ? Looks.icon(Category.FILE) : null;
        }
    }
}
