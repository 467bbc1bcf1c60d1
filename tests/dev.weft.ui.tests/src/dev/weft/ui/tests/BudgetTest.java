package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.builder.Budget;
import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.ui.run.Launches;
import java.time.Duration;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.jface.preference.IPreferencePage;
import org.eclipse.jface.preference.PreferenceDialog;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A design that waits at a closed gate is over any budget, however fast the machine. */
class BudgetTest extends FeedbackTestBase {
    private static final String SLOW = "OnGated: not simulated (over the time budget)";

    private IFile file;

    @BeforeEach
    void buildASlowDesignAndAQuickOne() throws Exception {
        Budget.set(Duration.ofSeconds(1));
        file = open(KERNEL + ScriptedFamily.design("Gated", "expect y[3] == 9;") + ScriptedFamily.design("Quick", ""));
    }

    @Test
    void theOtherDesignsAreBuiltAndTheLinkRunsTheSlowOne() throws Exception {
        assertEquals(
                List.of(SLOW, "OnQuick: 4 cycles, verified (full)"),
                messages(file).stream().sorted().toList());
        awaitResults("Not simulated", "time budget");
        awaitMinings("5: Run / 5: not simulated .* / 8: Run / 8: 4 cycles, verified \\(full\\)");

        ScriptedFamily.gateIsOpen = true;
        minings().get(1).getAction().accept(null);
        await(process()::isTerminated);
        awaitMinings("5: Run / 5: 4 cycles, verified \\(full\\), 1 expectation fails / 8: .*");
        awaitResults("y[3] == 9\tfails");
        assertError(file, 6, "y[3] == 9");
        assertFalse(messages(file).contains(SLOW));
    }

    @Test
    void theQuickFixRunsItAndABuildOfTheSameTextKeepsTheResult() throws Exception {
        IMarker marker = markers(file).stream()
                .filter(each -> message(each).equals(SLOW))
                .findFirst()
                .orElseThrow();
        IMarkerResolution[] fixes = IDE.getMarkerHelpRegistry().getResolutions(marker);
        assertEquals(1, fixes.length);
        ScriptedFamily.gateIsOpen = true;
        fixes[0].run(marker);
        await(process()::isTerminated);
        build();

        ScriptedFamily.gateIsOpen = false;
        Budget.set(Duration.ofMillis(1001));
        project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
        assertEquals(List.of("main.weft"), build());
        assertError(file, 6, "y[3] == 9");
    }

    @Test
    void aLaunchOfAnOlderTextDoesNotReplaceANewerResult() throws Exception {
        Launches.run(file, "OnGated");
        await(() -> isRunning(ScriptedFamily.class.getName()));
        replaceAndSave("on Gated", "on Quick");
        DesignReport newer = Results.of(file).get(0);
        ScriptedFamily.gateIsOpen = true;
        await(process()::isTerminated);
        assertSame(newer, Results.of(file).get(0));
    }

    @Test
    void aLargerBudgetInThePreferencesBuildsItAgain() throws Exception {
        assertTrue(messages(file).contains(SLOW));
        ScriptedFamily.gateIsOpen = true;
        PreferenceDialog dialog = PreferencesUtil.createPreferenceDialogOn(null, "dev.weft.ui.preferences", null, null);
        below(dialog.getShell(), Spinner.class).get(0).setSelection(600);
        assertTrue(((IPreferencePage) dialog.getSelectedPage()).performOk());
        dialog.close();
        assertEquals(Duration.ofMinutes(1), Budget.get());
        await(() -> !markers(file, IMarker.SEVERITY_ERROR).isEmpty());
        assertError(file, 6, "y[3] == 9");
    }
}
