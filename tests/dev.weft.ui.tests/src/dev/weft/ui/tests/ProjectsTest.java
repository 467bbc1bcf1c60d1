package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.weft.ui.FolderProjects;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectsTest extends WorkbenchTestBase {
    @TempDir
    Path disk;

    @Test
    void aFolderOpensOnItsMainFileAndGainsNoFiles() throws Exception {
        Path folder = folderWithMain("my filter");
        Files.writeString(folder.resolve("a.weft"), KERNEL);
        IFile main = (IFile) FolderProjects.open(folder, null);
        build();
        assertEquals(folder.resolve("main.weft"), main.getLocation().toPath());
        assertVerified(main);
        assertEquals(Set.of("a.weft", "main.weft"), Set.of(folder.toFile().list()));
        assertEquals(main.getParent().findMember("a.weft"), FolderProjects.open(folder.resolve("a.weft"), null));
    }

    @Test
    void foldersOfOneNameEachKeepTheirProject() throws Exception {
        Path first = folderWithMain("one/filter");
        Path second = folderWithMain("two/filter");
        IFile inFirst = (IFile) FolderProjects.open(first, null);
        IFile inSecond = (IFile) FolderProjects.open(second, null);
        assertNotEquals(inFirst.getProject(), inSecond.getProject());
        assertEquals(second.resolve("main.weft"), inSecond.getLocation().toPath());
        assertEquals(inFirst, FolderProjects.open(first, null));
        build();
        inSecond.getProject().close(null);
        assertEquals(inSecond, FolderProjects.open(second, null));
    }

    @Test
    void theCommandAddsTheNatureToTheSelectedProject() throws Exception {
        IProject plain = plainProject("plain");
        IFile main = write(plain.getFile("main.weft"), KERNEL + DESIGN);
        ISetSelectionTarget explorer = (ISetSelectionTarget) page().showView(IPageLayout.ID_PROJECT_EXPLORER);
        await(() -> {
            explorer.selectReveal(new StructuredSelection(plain));
            return new StructuredSelection(plain).equals(page().getSelection());
        });
        page().getWorkbenchWindow().getService(IHandlerService.class).executeCommand("dev.weft.ui.addNature", null);
        await(() -> !markers(main).isEmpty());
        assertVerified(main);
    }

    private Path folderWithMain(String name) throws Exception {
        Path folder = Files.createDirectories(disk.resolve(name));
        Files.writeString(folder.resolve("main.weft"), KERNEL + DESIGN);
        return folder;
    }
}
