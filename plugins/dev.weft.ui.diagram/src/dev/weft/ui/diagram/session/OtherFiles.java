package dev.weft.ui.diagram.session;

import dev.weft.ui.editor.Documents;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;

/** Tells when a file that a design reads has changed, in an editor or in the workspace. Any thread may be told. */
final class OtherFiles implements IDocumentListener, IResourceChangeListener, IPartListener2 {
    private final IWorkbenchPage page;
    private final Runnable changed;
    private final Set<IDocument> documents = new HashSet<>();
    private volatile Set<Path> files = Set.of();

    OtherFiles(IWorkbenchPage page, Runnable changed) {
        this.page = page;
        this.changed = changed;
    }

    void start() {
        ResourcesPlugin.getWorkspace().addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
        page.addPartListener(this);
    }

    void stop() {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
        page.removePartListener(this);
        watch(Set.of());
    }

    boolean contains(Path file) {
        return files.contains(file);
    }

    void watch(Set<Path> wanted) {
        files = Set.copyOf(wanted);
        documents.forEach(document -> document.removeDocumentListener(this));
        documents.clear();
        files.forEach(file -> Documents.bufferOf(file).ifPresent(buffer -> documents.add(buffer.getDocument())));
        documents.forEach(document -> document.addDocumentListener(this));
    }

    @Override
    public void partOpened(IWorkbenchPartReference part) {
        watch(files);
    }

    /** An editor's unsaved text goes with it. */
    @Override
    public void partClosed(IWorkbenchPartReference part) {
        if (part instanceof IEditorReference && !documents.isEmpty()) {
            changed.run();
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        // Only the new text matters.
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        changed.run();
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        if (!files.isEmpty() && concerns(event.getDelta())) {
            changed.run();
        }
    }

    private boolean concerns(IResourceDelta delta) {
        boolean differs = delta.getKind() != IResourceDelta.CHANGED || (delta.getFlags() & IResourceDelta.CONTENT) != 0;
        return differs
                        && Documents.pathOf(delta.getResource())
                                .filter(this::contains)
                                .isPresent()
                || Arrays.stream(delta.getAffectedChildren()).anyMatch(this::concerns);
    }
}
