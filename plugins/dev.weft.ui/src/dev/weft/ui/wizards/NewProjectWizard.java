package dev.weft.ui.wizards;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;

/** Creates a project with a small design that runs. */
public final class NewProjectWizard extends Wizard implements INewWizard {
    private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("New Weft Project");
        setNeedsProgressMonitor(true);
    }

    @Override
    public void addPages() {
        page.setTitle("Weft Project");
        page.setDescription("Create a project with an array, a kernel and a design to start from.");
        page.setInitialProjectName(NewProjects.unused("accelerator").getName());
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        IProject project = page.getProjectHandle();
        URI location = page.useDefaults() ? null : page.getLocationURI();
        return NewProjects.finish(
                getContainer(),
                monitor -> NewProjects.create(project, location, Map.of("main.weft", starter()), monitor));
    }

    private static byte[] starter() throws CoreException {
        try {
            return Example.read(NewProjectWizard.class.getResource("starter.weft"));
        } catch (IOException e) {
            throw new CoreException(Status.error("The first file cannot be read", e));
        }
    }
}
