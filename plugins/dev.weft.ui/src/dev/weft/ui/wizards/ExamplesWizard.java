package dev.weft.ui.wizards;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;

/** Copies one of the examples into the workspace. */
public final class ExamplesWizard extends Wizard implements INewWizard {
    private Example chosen;

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("New Weft Example");
        setNeedsProgressMonitor(true);
    }

    @Override
    public void addPages() {
        addPage(new ChoicePage());
    }

    @Override
    public boolean performFinish() {
        return NewProjects.finish(getContainer(), chosen::copyToWorkspace);
    }

    /** The examples, with a few words on the selected one. */
    private final class ChoicePage extends WizardPage {
        ChoicePage() {
            super("examples");
            setTitle("Weft Example");
            setDescription("Copy an example into the workspace, as a project of your own to change.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite body = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().numColumns(2).spacing(12, 0).applyTo(body);
            TableViewer list = new TableViewer(body, SWT.BORDER | SWT.SINGLE);
            GridDataFactory.fillDefaults().grab(false, true).hint(200, 240).applyTo(list.getControl());
            Label description = new Label(body, SWT.WRAP);
            GridDataFactory.fillDefaults()
                    .grab(true, true)
                    .hint(320, SWT.DEFAULT)
                    .applyTo(description);
            list.setContentProvider(ArrayContentProvider.getInstance());
            list.setLabelProvider(LabelProvider.createTextProvider(example -> ((Example) example).name()));
            list.addSelectionChangedListener(event -> {
                chosen = (Example) event.getStructuredSelection().getFirstElement();
                description.setText(chosen == null ? "" : chosen.description().replace("&", "&&"));
                setPageComplete(chosen != null);
            });
            list.addDoubleClickListener(event -> {
                if (chosen != null && performFinish() && getContainer() instanceof WizardDialog dialog) {
                    dialog.close();
                }
            });
            List<Example> examples = Example.all();
            list.setInput(examples);
            list.setSelection(new StructuredSelection(examples.get(0)));
            setControl(body);
        }
    }
}
