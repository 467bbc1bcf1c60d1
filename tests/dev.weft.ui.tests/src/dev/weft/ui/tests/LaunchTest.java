package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.report.scene.Figure;
import dev.weft.ui.diagram.SearchView;
import dev.weft.ui.run.Launches;
import dev.weft.ui.run.RunSettings;
import dev.weft.ui.run.RunShortcut;
import dev.weft.ui.run.RunTabGroup;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.commands.Command;
import org.eclipse.core.expressions.EvaluationContext;
import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.core.expressions.TestExpression;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchConfigurationTab;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.console.TextConsole;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class LaunchTest extends FeedbackTestBase {
    private static final String INTERPRETER = "dev.weft.kernel.run.";
    private static final String SCALED = """
            kernel scale(by = 2, in x: i32[4], out y: i32[4]) {
              for i in 0..<4 { y[i] = by * x[i]; }
            }
            design Main(by = 2) { run scale(by) on Mesh; data x = [1, 2, 3, 4]; }
            """;

    @Test
    void theButtonSavesAndRunsTheDesignAtTheCaret() throws Exception {
        results();
        open(KERNEL + DESIGN + DESIGN.replace("Main", "Second"));
        type("[1, 2, 3, 4];\n  expect y[3] == 8;\n}\ndesign Second", "[1, 2, 3, 4];\n}\ndesign Renamed");
        editor.selectAndReveal(document().get().lastIndexOf("expect"), 0);
        page().activate(editor);
        execute("dev.weft.ui.run");
        String console = console("Renamed: twice on Mesh, verified (full)\n", "y: i32[4] = 2, 4, 6, 8");
        assertFalse(console.contains("Main"), console);
        assertEquals(0, process().getExitValue());
        await(() -> results()
                .shown()
                .filter(report -> report.design().equals("Renamed"))
                .isPresent());
    }

    @Test
    void runAsOnAFolderRunsItsFilesAndLinksEachLocation() throws Exception {
        write("good.weft", KERNEL + DESIGN);
        project.getFolder("inner").create(true, true, null);
        write("inner/bad.weft", KERNEL + DESIGN.replace("== 8", "== 9"));
        IEvaluationContext onProject = new EvaluationContext(null, project);
        assertEquals(
                EvaluationResult.TRUE,
                new TestExpression("org.eclipse.debug.core", "launchable", new Object[0], "run").evaluate(onProject));
        new RunShortcut().launch(new StructuredSelection(project), "run");
        console("inner/bad.weft:7:3: error: expected `y[3] == 9`", "2 of 2 results verified");
        assertEquals(1, process().getExitValue());

        TextConsole console = (TextConsole) DebugUITools.getConsole(process());
        await(() -> console.getHyperlinks().length == 1);
        console.getHyperlinks()[0].linkActivated();
        editor = (ITextEditor) page().getActiveEditor();
        assertEquals("bad.weft", editor.getTitle());
        assertEquals(
                document().get().indexOf("expect"),
                ((ITextSelection) editor.getSelectionProvider().getSelection()).getOffset());
    }

    @Test
    void aConfigurationChangesTheRunButNotTheMarkers() throws Exception {
        results();
        IFile main = open(SCALED);
        write("other.csv", "5 6 7 8");
        build();
        List<String> before = messages(main);
        Launches.run(new RunSettings(
                        "/test/main.weft",
                        "Main",
                        Map.of("by", "10"),
                        Map.of("x", "other.csv"),
                        "Torus",
                        "7",
                        "30",
                        "",
                        "")
                .newConfiguration());
        console("Main: scale on Torus, verified (full)", "50, 60, 70, 80");
        awaitResults("scale on Torus, by = 10, x from other.csv, on Torus, seed 7, time limit 30 s");
        assertEquals(before, messages(main));
        assertEquals(2, Results.of(main).size());
    }

    /** Three operations that all exchange values cannot each have a PE of a line. Only the solver proves that. */
    @Test
    void theExactMapperLoadsItsSolverAndShowsTheProof() throws Exception {
        results();
        write("triangle.dot", "digraph { node [opcode=add]; a -> b -> c; a -> c; }");
        write("main.weft", "kernel k from \"triangle.dot\"; design Main { run k on Mesh(1, 3); }");
        Launches.run(
                new RunSettings("/test/main.weft", "", Map.of(), Map.of(), "", "", "", "exact", "").newConfiguration());
        console("II 2 (optimal)", "II cannot go below 2: at II 1, no placement");
        assertEquals(0, process().getExitValue());
        awaitResults("exact mapper");
    }

    @Test
    void aWrongSettingIsExplainedInTheConsole() throws Exception {
        write("main.weft", SCALED);
        Launches.run(new RunSettings("/test/main.weft", "", Map.of("bye", "1"), Map.of(), "", "", "", "", "")
                .newConfiguration());
        console("there is no parameter `bye`; did you mean `by`?");
        assertEquals(2, process().getExitValue());
    }

    @Test
    void stopEndsAnEndlessDesignAndItsThread() throws Exception {
        IFile endless = write(plainProject("plain").getFile("endless.weft"), ENDLESS_KERNEL + DESIGN);
        Command stop =
                PlatformUI.getWorkbench().getService(ICommandService.class).getCommand("dev.weft.ui.stop");
        await(() -> !stop.isEnabled());
        Launches.run(endless, "Main");
        await(() -> stop.isEnabled() && isRunning(INTERPRETER));
        execute("dev.weft.ui.stop");
        console("weft: stopped");
        await(() -> !stop.isEnabled() && !isRunning(INTERPRETER));
        assertEquals(List.of(), Results.of(endless));
    }

    @Test
    void aLongSearchIsPlottedAndStopKeepsItsBestButRunsNoFurtherDesign() throws Exception {
        String designs = ScriptedFamily.design("Searching", "") + ScriptedFamily.design("Gated", "");
        IFile file = write(plainProject("plain").getFile("search.weft"), KERNEL + designs);
        page().hideView(page().findView(SearchView.ID));
        Launches.run(file, "");
        await(() -> page().findView(SearchView.ID) != null);
        SearchView view = (SearchView) page().findView(SearchView.ID);
        awaitText(
                () -> view.canvas().scene().figures().stream().map(Figure::tip).collect(Collectors.joining()),
                tips -> tips.matches("(?s).*OnSearching, unmapped.effort 90 after.*effort 70 after.*"));

        Launches.stopAll();
        String console = console("OnSearching: twice on Searching, verified (full)", "weft: stopped");
        assertFalse(console.contains("OnGated"), console);
        assertEquals(
                List.of("OnSearching"),
                Results.of(file).stream().map(DesignReport::design).toList());
        await(() -> !isRunning(ScriptedFamily.class.getName()));
        page().hideView(view);
    }

    @Test
    void theTabKeepsEverySettingAndNamesEachFault() throws Exception {
        write("main.weft", SCALED);
        write("other.csv", "5 6 7 8");
        RunSettings settings = new RunSettings(
                "/test/main.weft",
                "Main",
                Map.of("by", "a == b"),
                Map.of("x", "other.csv"),
                "Torus",
                "7",
                "1.5",
                "exact",
                "Sizes");
        RunTabGroup group = new RunTabGroup();
        group.createTabs(null, "run");
        ILaunchConfigurationTab tab = group.getTabs()[0];
        Shell shell = new Shell();
        try {
            tab.createControl(shell);
            tab.initializeFrom(settings.newConfiguration());
            ILaunchConfigurationWorkingCopy applied =
                    RunSettings.of(project, "").newConfiguration();
            tab.performApply(applied);
            assertEquals(settings, RunSettings.read(applied));
            assertTrue(tab.isValid(applied));
            assertNull(tab.getErrorMessage());

            List<Text> fields = below(shell, Text.class);
            assertRefused(tab, fields.get(0), "/test/gone.weft", "The workspace has no file or folder");
            assertRefused(tab, fields.get(0), "/test", "Choose the file in which the study stands");
            assertRefused(tab, fields.get(3), "by", "Write each line as NAME = VALUE");
            assertRefused(tab, fields.get(3), "by = 1\nby = 2", "A name is given twice");
            assertRefused(tab, fields.get(4), "x = gone.csv", "There is no data file `gone.csv`");
            assertRefused(tab, fields.get(6), "seven", "The seed must be a whole number");
            assertRefused(tab, fields.get(7), "0", "The time limit must be");
        } finally {
            shell.dispose();
        }
    }

    private static void assertRefused(ILaunchConfigurationTab tab, Text field, String text, String message) {
        String good = field.getText();
        field.setText(text);
        assertFalse(tab.isValid(null));
        assertTrue(tab.getErrorMessage().startsWith(message), tab.getErrorMessage());
        field.setText(good);
    }

    /** Waits for the launch to end and for its console to show these. */
    private String console(String... parts) throws Exception {
        IProcess process = process();
        await(() -> process.isTerminated() && DebugUITools.getConsole(process) != null);
        TextConsole console = (TextConsole) DebugUITools.getConsole(process);
        awaitText(console.getDocument()::get, text -> Arrays.stream(parts).allMatch(text::contains));
        return console.getDocument().get();
    }
}
