package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.builder.Budget;
import dev.weft.builder.BuildListener;
import dev.weft.builder.Markers;
import dev.weft.builder.WeftBuilder;
import dev.weft.builder.WeftNature;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IWorkspaceDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Gives each test a Weft project under auto-build, and fails it unless the Error Log is empty at its end.
 * The log is read from its file, so it has what was logged at start-up and between tests too.
 */
abstract class WorkbenchTestBase {
    static final String KERNEL = """
            kernel twice(in x: i32[4], out y: i32[4]) {
              for i in 0..<4 { y[i] = x[i] + x[i]; }
            }
            """;
    static final String DESIGN = """
            design Main {
              run twice on Mesh;
              data x = [1, 2, 3, 4];
              expect y[3] == 8;
            }
            """;

    /** It would take minutes to reach the interpreter's limit on iterations. */
    static final String ENDLESS_KERNEL = """
            kernel twice(in x: i32[4], out y: i32[4]) {
              while y[0] == 0 { unroll for k in 0..<100 { y[1] += x[k % 4]; } }
            }
            """;

    /** Tycho logs the start of its own timer, as information. */
    private static final String HARNESS_NOTICE = "!ENTRY org.eclipse.tycho.surefire.osgibooter 1 ";

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** A part of a test. */
    interface Step {
        void run() throws Exception;
    }

    final IWorkspace workspace = ResourcesPlugin.getWorkspace();
    IProject project;

    private final List<String> built = new CopyOnWriteArrayList<>();
    private final BuildListener buildListener = (file, outcome) -> built.add(file.getName());

    @BeforeEach
    void createProject() throws Exception {
        // On a loaded machine, a small design may need longer than the default.
        Budget.set(PATIENCE);
        WeftBuilder.addListener(buildListener);
        project = plainProject("test");
        WeftNature.addTo(project, null);
        build();
    }

    @AfterEach
    void deleteProjects() throws Exception {
        page().closeAllEditors(false);
        workspace.getRoot().delete(true, true, null);
        build();
        WeftBuilder.removeListener(buildListener);
        assertEquals("", takeErrorLog());
    }

    /** Gives the Error Log's entries and empties it, for a test that means to cause an entry. */
    static String takeErrorLog() throws IOException {
        Path log = Platform.getLogFileLocation().toPath();
        String text = Files.exists(log) ? Files.readString(log) : "";
        Files.deleteIfExists(log);
        return Arrays.stream(text.split("(?m)^(?=!ENTRY |!SESSION )"))
                .filter(entry -> entry.startsWith("!ENTRY ") && !entry.startsWith(HARNESS_NOTICE))
                .collect(Collectors.joining());
    }

    void withoutAutoBuild(Step step) throws Exception {
        setAutoBuilding(false);
        try {
            step.run();
        } finally {
            setAutoBuilding(true);
        }
    }

    private void setAutoBuilding(boolean on) throws CoreException {
        IWorkspaceDescription description = workspace.getDescription();
        description.setAutoBuilding(on);
        workspace.setDescription(description);
    }

    IProject plainProject(String name) throws CoreException {
        IProject created = workspace.getRoot().getProject(name);
        created.create(null);
        created.open(null);
        return created;
    }

    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    IFile write(String name, String text) throws CoreException {
        return write(project.getFile(name), text);
    }

    static IFile write(IFile file, String text) throws CoreException {
        InputStream content = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        if (file.exists()) {
            file.setContents(content, IResource.FORCE, null);
        } else {
            file.create(content, true, null);
        }
        return file;
    }

    /** Waits for the auto-build and the views, and gives the sorted names of the files built since the last call. */
    List<String> build() throws Exception {
        // The build is scheduled when the last of overlapping operations ends, and the platform starts some of its own.
        // One may also start just as a look ends, so it takes two looks in a row. Each schedules a build itself.
        AtomicInteger quietLooks = new AtomicInteger();
        await(() -> {
            // Left asleep, an auto-build starts up to a second after the last one.
            Job.getJobManager().wakeUp(ResourcesPlugin.FAMILY_AUTO_BUILD);
            if (isBuilding()) {
                return false;
            }
            if (quietLooks.get() == 2) {
                return true;
            }
            quietLooks.set(isOnlyOperation() ? quietLooks.get() + 1 : 0);
            return false;
        });
        // Each design's result is queued for the views as it ends, so they may still show a part of the build.
        awaitQueuedUpdates();
        List<String> names = built.stream().sorted().toList();
        built.clear();
        return names;
    }

    private static boolean isBuilding() {
        return Job.getJobManager().find(ResourcesPlugin.FAMILY_AUTO_BUILD).length > 0;
    }

    /** Runs an empty operation, and says whether no other overlapped it. The platform has no API that tells. */
    private boolean isOnlyOperation() throws Exception {
        Object manager = workspace.getClass().getMethod("getWorkManager").invoke(workspace);
        Field depth = manager.getClass().getDeclaredField("preparedOperations");
        depth.setAccessible(true);
        FutureTask<Integer> look = new FutureTask<>(() -> depth.getInt(manager));
        workspace.run(monitor -> look.run(), null, IResource.NONE, null);
        return look.get() == 1;
    }

    static void awaitQueuedUpdates() throws Exception {
        AtomicBoolean reached = new AtomicBoolean();
        Display.getCurrent().asyncExec(() -> reached.set(true));
        await(reached::get);
    }

    static void await(Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            assertTrue(Instant.now().isBefore(deadline), "the workbench never reached the awaited state");
            if (!Display.getCurrent().readAndDispatch()) {
                Thread.sleep(5);
            }
        }
    }

    static List<IMarker> markers(IResource resource) throws CoreException {
        return Arrays.asList(resource.findMarkers(Markers.PROBLEM, true, IResource.DEPTH_INFINITE));
    }

    static List<IMarker> markers(IResource resource, int severity) throws CoreException {
        return markers(resource).stream()
                .filter(marker -> marker.getAttribute(IMarker.SEVERITY, -1) == severity)
                .toList();
    }

    static IMarker only(IResource resource, int severity) throws CoreException {
        List<IMarker> found = markers(resource, severity);
        assertEquals(1, found.size(), messages(resource).toString());
        return found.get(0);
    }

    static IMarker assertError(IFile file, int line, String words) throws CoreException {
        IMarker marker = only(file, IMarker.SEVERITY_ERROR);
        assertEquals(line, marker.getAttribute(IMarker.LINE_NUMBER, -1), message(marker));
        assertTrue(message(marker).contains(words), message(marker));
        return marker;
    }

    static void assertVerified(IFile file) throws CoreException {
        assertEquals(1, markers(file).size(), messages(file).toString());
        String summary = message(only(file, IMarker.SEVERITY_INFO));
        assertTrue(summary.matches("Main: II \\d+, \\d+ cycles, verified \\(full\\)"), summary);
    }

    static List<String> messages(IResource resource) throws CoreException {
        return markers(resource).stream().map(WorkbenchTestBase::message).toList();
    }

    static String message(IMarker marker) {
        return marker.getAttribute(IMarker.MESSAGE, "");
    }
}
