package dev.weft.ui.editor.navigation;

import dev.weft.ui.editor.EditorHandler;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Snapshot;
import java.lang.reflect.InvocationTargetException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.ui.refactoring.RefactoringWizard;
import org.eclipse.ltk.ui.refactoring.RefactoringWizardOpenOperation;
import org.eclipse.ltk.ui.refactoring.UserInputWizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditor;

/** Asks for a new name for the one at the caret, and renames it. */
public final class RenameHandler extends EditorHandler {
    @Override
    protected void execute(ITextEditor editor) {
        Rename rename =
                new Rename(Snapshot.of(editor), Editors.selection(editor).getOffset());
        try {
            new RefactoringWizardOpenOperation(new RenameWizard(rename))
                    .run(editor.getSite().getShell(), "Rename");
        } catch (InterruptedException e) {
            // This is how the platform says that the user cancelled.
        }
    }

    private static final class RenameWizard extends RefactoringWizard {
        RenameWizard(Rename rename) {
            super(rename, DIALOG_BASED_USER_INTERFACE | PREVIEW_EXPAND_FIRST_NODE);
            setDefaultPageTitle("Rename");
        }

        @Override
        protected void addUserInputPages() {
            addPage(new NamePage());
        }
    }

    private static final class NamePage extends UserInputWizardPage {
        NamePage() {
            super("name");
        }

        @Override
        public void createControl(Composite parent) {
            Rename rename = (Rename) getRefactoring();
            Composite row = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().numColumns(2).applyTo(row);
            new Label(row, SWT.NONE).setText("New &name:");
            Text name = new Text(row, SWT.BORDER);
            GridDataFactory.fillDefaults().grab(true, false).applyTo(name);
            name.addModifyListener(event -> {
                String typed = name.getText().strip();
                rename.setNewName(typed);
                setErrorMessage(null);
                setPageComplete(!typed.isEmpty() && !typed.equals(rename.oldName()));
            });
            name.setText(rename.oldName());
            name.selectAll();
            name.setFocus();
            setControl(row);
        }

        @Override
        protected boolean performFinish() {
            return accepts() && super.performFinish();
        }

        @Override
        public IWizardPage getNextPage() {
            return accepts() ? super.getNextPage() : this;
        }

        /** A refusal belongs beside the name. The platform would announce it as a fatal error, in a second dialog. */
        private boolean accepts() {
            RefactoringStatus status = new RefactoringStatus();
            try {
                getContainer()
                        .run(
                                true,
                                false,
                                monitor -> status.merge(((Rename) getRefactoring()).checkFinalConditions(monitor)));
            } catch (InvocationTargetException | InterruptedException e) {
                ILog.get().error("Cannot check the new name", e);
                return false;
            }
            setErrorMessage(status.getMessageMatchingSeverity(RefactoringStatus.FATAL));
            return status.isOK();
        }
    }
}
