package dev.weft.ui.editor.navigation;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.RenameException;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.DocumentChange;
import org.eclipse.ltk.core.refactoring.Refactoring;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextChange;
import org.eclipse.ltk.core.refactoring.TextFileChange;

/** Renames a declaration in all files. The platform adds the preview and the undo. */
final class Rename extends Refactoring {
    private final Snapshot origin;
    private final int offset;
    private String oldName = "";
    private String newName = "";
    private CompositeChange change;

    Rename(Snapshot origin, int offset) {
        this.origin = origin;
        this.offset = offset;
    }

    String oldName() {
        return oldName;
    }

    void setNewName(String name) {
        newName = name;
    }

    @Override
    public String getName() {
        return "Rename";
    }

    @Override
    public RefactoringStatus checkInitialConditions(IProgressMonitor monitor) {
        try {
            oldName = Services.get()
                    .nameToRename(origin.file(), origin.text(), offset)
                    .of(origin.text());
            return new RefactoringStatus();
        } catch (RenameException e) {
            return refusal(e);
        }
    }

    @Override
    public RefactoringStatus checkFinalConditions(IProgressMonitor monitor) {
        try {
            if (!origin.isCurrent()) {
                throw new RenameException("The text has changed. Start the rename again.");
            }
            List<Edit> edits = Services.get()
                    .rename(origin.file(), origin.text(), offset, newName, Documents.searchScope(origin.file()));
            change = new CompositeChange("Rename '" + oldName + "' to '" + newName + "'");
            for (Map.Entry<Path, List<Edit>> entry : Editors.byFile(edits).entrySet()) {
                TextChange inFile = changeOf(entry.getKey());
                inFile.setEdit(Editors.toTextEdit(entry.getValue()));
                inFile.setTextType("weft");
                change.add(inFile);
            }
            return new RefactoringStatus();
        } catch (RenameException | CoreException e) {
            return refusal(e);
        }
    }

    private static TextChange changeOf(Path file) throws RenameException {
        String name = file.getFileName().toString();
        if (!Files.isWritable(file)) {
            throw new RenameException(name + " uses the name, and is read-only.");
        }
        Optional<IFile> resource = Documents.inWorkspace(file);
        if (resource.isPresent()) {
            return new TextFileChange(name, resource.get());
        }
        return Documents.bufferOf(file)
                .map(buffer -> new DocumentChange(name, buffer.getDocument()))
                .orElseThrow(() ->
                        new RenameException(file + " uses the name, and is outside the workspace. Open it first."));
    }

    private static RefactoringStatus refusal(Exception reason) {
        return RefactoringStatus.createFatalErrorStatus(reason.getMessage().replace('`', '\''));
    }

    @Override
    public Change createChange(IProgressMonitor monitor) {
        return change;
    }
}
