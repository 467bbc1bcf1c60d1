package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.builder.WeftBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

class BuilderTest extends WorkbenchTestBase {
    private static final String IMPORTER = "// import \"lib.weft\";\nimport \"lib.weft\";\n" + DESIGN;
    private static final String BROKEN = KERNEL.replace("+ x[i]", "+ ");

    /** The platform puts the build off until then, which the tests' own wait must see through. */
    @Test
    void aSaveDuringAnotherOperationIsBuiltWhenThatEnds() throws Exception {
        CountDownLatch begun = new CountDownLatch(1);
        CountDownLatch saved = new CountDownLatch(1);
        FutureTask<Boolean> linger = new FutureTask<>(() -> {
            begun.countDown();
            saved.await();
            Thread.sleep(300);
            return true;
        });
        Job.create("Overlapping", (ICoreRunnable)
                        monitor -> workspace.run(any -> linger.run(), null, IResource.NONE, null))
                .schedule();
        await(() -> begun.getCount() == 0);
        IFile file = write("main.weft", KERNEL + DESIGN);
        saved.countDown();
        build();
        assertVerified(file);
    }

    @Test
    void aLibraryIsCheckedButNeedsNothingToRun() throws Exception {
        write("lib.weft", KERNEL);
        write("open.weft", KERNEL + DESIGN.replace("Main", "Main(n)"));
        build();
        assertEquals(List.of(), messages(project));
    }

    @Test
    void aFaultInAnImportIsMarkedOnceAndRebuildsOnlyItsImporters() throws Exception {
        IFile library = write("lib.weft", KERNEL);
        IFile direct = write("direct.weft", IMPORTER);
        write("middle.weft", "import \"lib.weft\";");
        IFile indirect = write("indirect.weft", "\n\nimport \"middle.weft\";");
        IFile unrelated = write("unrelated.weft", KERNEL + DESIGN);
        build();

        write(library, BROKEN);
        assertEquals(List.of("direct.weft", "indirect.weft", "lib.weft", "middle.weft"), build());
        assertError(library, 2, "");
        assertError(direct, 2, "cannot be built: `lib.weft` has an error on line 2");
        assertError(indirect, 3, "`lib.weft`");
        assertVerified(unrelated);

        write(library, KERNEL);
        build();
        assertEquals(List.of(), markers(project, IMarker.SEVERITY_ERROR));
        assertVerified(direct);
    }

    @Test
    void addingAndRemovingAnImportedFileRebuilds() throws Exception {
        IFile main = write("main.weft", IMPORTER);
        build();
        assertError(main, 2, "cannot read");
        IFile library = write("lib.weft", KERNEL);
        build();
        assertVerified(main);
        library.delete(true, null);
        assertEquals(List.of("main.weft"), build());
        assertError(main, 2, "cannot read");
    }

    @Test
    void aDataFileRebuildsItsReaderAndCarriesItsOwnFaults() throws Exception {
        IFile data = write("x.csv", "1\n2\n3\n4\n");
        IFile main = write("main.weft", KERNEL + DESIGN.replace("[1, 2, 3, 4]", "\"x.csv\""));
        write("unrelated.weft", KERNEL + DESIGN);
        build();
        assertVerified(main);

        write(data, "1\n2\n3\n5\n");
        assertEquals(List.of("main.weft"), build());
        assertError(main, 7, "y[3] == 8");

        write(data, "1\n2\nthree\n4\n");
        build();
        assertError(data, 3, "three");
        assertError(main, 6, "`x.csv`");

        write("notes.txt", "nothing reads this");
        assertEquals(List.of(), build());
        main.delete(true, null);
        build();
        assertEquals(List.of(), messages(data));
    }

    @Test
    void aWarningInAGraphIsMarkedThereAndStopsNothing() throws Exception {
        IFile graph = write("g.dot", "digraph g { a [opcode=add]; b [opcode=add]; a -> b; b -> a; }");
        IFile main = write("main.weft", "kernel g from \"g.dot\";\ndesign Main { run g on Mesh; }");
        build();
        only(graph, IMarker.SEVERITY_WARNING);
        assertEquals(List.of(only(main, IMarker.SEVERITY_INFO)), markers(main));
    }

    @Test
    void aFaultOutsideTheWorkspaceIsMarkedOnTheImport(@TempDir Path outside) throws Exception {
        Path library = Files.writeString(outside.resolve("lib.weft"), BROKEN);
        IFile main = write("main.weft", "\nimport \"" + library + "\";\n" + DESIGN);
        build();
        assertError(main, 2, library + ":2: ");

        Files.writeString(library, KERNEL);
        write("notes.txt", "any change starts a build");
        build();
        assertVerified(main);
    }

    @Test
    void anImportFromAnotherProjectIsFollowed() throws Exception {
        IFile library = write(plainProject("other").getFile("lib.weft"), KERNEL);
        write("main.weft", "import \"../other/lib.weft\";\n" + DESIGN);
        build();
        write(library, BROKEN);
        assertEquals(List.of("main.weft"), build());
        assertError(library, 2, "");

        project.close(null);
        build();
        assertEquals(List.of(), messages(library));
    }

    @Test
    void dependenciesOutliveTheBundle() throws Exception {
        IFile library = write("lib.weft", KERNEL);
        write("main.weft", IMPORTER);
        IFile unrelated = write("unrelated.weft", KERNEL + DESIGN);
        build();

        Bundle bundle = FrameworkUtil.getBundle(WeftBuilder.class);
        bundle.stop(Bundle.STOP_TRANSIENT);
        bundle.start(Bundle.START_TRANSIENT);
        write(library, BROKEN);
        assertEquals(List.of("lib.weft", "main.weft"), build());
        assertVerified(unrelated);
    }

    @Test
    void aSaveInterruptsAnEndlessBuildAndTheRestIsTakenUp() throws Exception {
        IFile waiting = write("waiting.weft", KERNEL + DESIGN);
        IFile endless = write("endless.weft", KERNEL + DESIGN);
        build();
        workspace.run(
                monitor -> {
                    write(waiting, "\n" + KERNEL + DESIGN).setLocalTimeStamp(1000);
                    write(endless, ENDLESS_KERNEL + DESIGN);
                },
                null);
        await(() -> markers(project).isEmpty());

        workspace.run(
                monitor -> {
                    assertEquals(List.of(), messages(project));
                    write(endless, KERNEL + DESIGN);
                },
                workspace.getRoot(),
                IWorkspace.AVOID_UPDATE,
                null);
        assertEquals(List.of("endless.weft", "waiting.weft"), build());
        assertVerified(waiting);
        assertVerified(endless);
    }

    @Test
    void cleanRemovesTheMarkersAndTheNextBuildRunsEverything() throws Exception {
        IFile main = write("main.weft", KERNEL + DESIGN);
        build();
        workspace.run(
                monitor -> {
                    project.build(IncrementalProjectBuilder.CLEAN_BUILD, monitor);
                    assertEquals(List.of(), messages(project));
                },
                null);
        project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
        assertEquals(List.of("main.weft"), build());
        assertVerified(main);
    }

    @Test
    void removingTheNatureRemovesTheBuilderAndTheMarkers() throws Exception {
        IFile main = write("main.weft", BROKEN);
        build();
        assertError(main, 2, "");
        IProjectDescription description = project.getDescription();
        description.setNatureIds(new String[0]);
        project.setDescription(description, null);
        build();
        assertEquals(0, project.getDescription().getBuildSpec().length);
        assertEquals(List.of(), messages(project));
    }
}
