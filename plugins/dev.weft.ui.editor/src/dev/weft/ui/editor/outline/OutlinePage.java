package dev.weft.ui.editor.outline;

import dev.weft.dsl.ide.OutlineItem;
import dev.weft.model.source.Cancellation;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Follower;
import dev.weft.ui.editor.Looks;
import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import java.util.List;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;

/** The declarations of a file. Choosing one selects its name, and the choice follows the caret. */
final class OutlinePage extends ContentOutlinePage {
    private final ITextEditor editor;
    private final ISelectionChangedListener caretListener = event -> followCaret();
    private final Follower<OutlineTree> follower = new Follower<>(300) {
        @Override
        protected OutlineTree compute(Snapshot snapshot, Cancellation cancellation) {
            return new OutlineTree(Services.get().outline(snapshot.file(), snapshot.text()));
        }

        @Override
        protected void show(OutlineTree fresh) {
            update(fresh);
        }
    };
    private IPostSelectionProvider caret;
    private OutlineTree tree = new OutlineTree(List.of());
    private boolean following;

    OutlinePage(ITextEditor editor) {
        this.editor = editor;
    }

    @Override
    protected int getTreeStyle() {
        return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL;
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer viewer = getTreeViewer();
        viewer.setUseHashlookup(true);
        viewer.setContentProvider(new Content());
        viewer.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
        viewer.setInput(OutlineTree.ROOT);
        caret = (IPostSelectionProvider) editor.getSelectionProvider();
        caret.addPostSelectionChangedListener(caretListener);
        follower.install(Editors.viewer(editor));
    }

    @Override
    public void dispose() {
        follower.uninstall();
        if (caret != null) {
            caret.removePostSelectionChangedListener(caretListener);
        }
        super.dispose();
    }

    @Override
    public void selectionChanged(SelectionChangedEvent event) {
        super.selectionChanged(event);
        if (!following) {
            tree.item(event.getStructuredSelection().getFirstElement())
                    .map(OutlineItem::nameSpan)
                    .ifPresent(name -> editor.selectAndReveal(name.start(), name.length()));
        }
    }

    private void update(OutlineTree fresh) {
        boolean same = fresh.looksLike(tree);
        tree = fresh;
        if (!same) {
            withoutMovingCaret(() -> getTreeViewer().refresh(false));
        }
        followCaret();
    }

    private void followCaret() {
        if (caret.getSelection() instanceof ITextSelection selection) {
            OutlineTree.Node node = tree.at(selection.getOffset());
            ISelection wanted = node == OutlineTree.ROOT ? StructuredSelection.EMPTY : new StructuredSelection(node);
            withoutMovingCaret(() -> getTreeViewer().setSelection(wanted, true));
        }
    }

    private void withoutMovingCaret(Runnable change) {
        if (!getControl().isDisposed()) {
            following = true;
            try {
                change.run();
            } finally {
                following = false;
            }
        }
    }

    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return getChildren(input);
        }

        @Override
        public Object[] getChildren(Object parent) {
            return tree.children(parent).toArray();
        }

        @Override
        public Object getParent(Object element) {
            return ((OutlineTree.Node) element).parent();
        }

        @Override
        public boolean hasChildren(Object element) {
            return !tree.children(element).isEmpty();
        }
    }

    private static final class Labels extends LabelProvider
            implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
        @Override
        public StyledString getStyledText(Object element) {
            OutlineTree.Node node = (OutlineTree.Node) element;
            return Looks.label(node.name(), node.detail());
        }

        @Override
        public Image getImage(Object element) {
            return Looks.icon(((OutlineTree.Node) element).category());
        }
    }
}
