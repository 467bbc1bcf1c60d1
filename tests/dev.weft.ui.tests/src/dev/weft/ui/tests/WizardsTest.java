package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.builder.Budget;
import dev.weft.ui.wizards.Example;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;

class WizardsTest extends WorkbenchTestBase {
    /** Opens a wizard as the New menu does, and finishes it with what it proposes. */
    private IFile finish(String id) throws Exception {
        IWorkbenchWizard wizard =
                PlatformUI.getWorkbench().getNewWizardRegistry().findWizard(id).createWizard();
        wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
        WizardDialog dialog = new WizardDialog(page().getWorkbenchWindow().getShell(), wizard);
        dialog.setBlockOnOpen(false);
        dialog.open();
        try {
            assertTrue(wizard.canFinish() && wizard.performFinish());
        } finally {
            dialog.close();
        }
        build();
        return page().getActiveEditor().getEditorInput().getAdapter(IFile.class);
    }

    @Test
    void aNewProjectOpensOnADesignThatIsVerified() throws Exception {
        IFile shown = finish("dev.weft.ui.newProject");

        assertEquals("/accelerator/main.weft", shown.getFullPath().toString());
        assertVerified(shown);
    }

    @Test
    void anExampleIsCopiedAndNeverOverwritesAnEarlierCopy() throws Exception {
        IFile first = finish("dev.weft.ui.newExample");
        IFile second = finish("dev.weft.ui.newExample");

        assertEquals("/first-steps/main.weft", first.getFullPath().toString());
        assertEquals("/first-steps (2)/main.weft", second.getFullPath().toString());
        assertVerified(second);
    }

    @Test
    void everyFolderOfExamplesIsOfferedAndBuildsWithoutErrors() throws Exception {
        try (Stream<Path> folders = Files.list(Path.of(System.getProperty("weft.root"), "examples"))) {
            assertEquals(
                    folders.filter(Files::isDirectory)
                            .map(folder -> folder.getFileName().toString())
                            .collect(Collectors.toSet()),
                    Example.all().stream().map(Example::name).collect(Collectors.toSet()));
        }
        // Whole frames take many seconds, and the headless tests run those examples on small ones.
        Budget.set(Duration.ofMillis(700));
        for (Example example : Example.all()) {
            IProject copy = example.copyToWorkspace(null).getProject();
            build();

            assertFalse(example.description().isBlank(), example::name);
            assertFalse(markers(copy).isEmpty(), example::name);
            assertEquals(List.of(), markers(copy, IMarker.SEVERITY_ERROR));
        }
    }
}
