package dev.weft.ui;

import dev.weft.builder.Budget;
import java.time.Duration;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.preference.PreferencePage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;

/** The preference page with the builder's time budget. */
public final class BudgetPage extends PreferencePage implements IWorkbenchPreferencePage {
    private static final int STEP_MILLIS = 100;
    private static final int MAX_STEPS = 36_000;
    private static final int STEPS_PER_SECOND = 10;
    private static final int NOTE_WIDTH = 380;

    private Spinner seconds;

    @Override
    public void init(IWorkbench workbench) {
        // The page needs nothing of the workbench.
    }

    @Override
    protected Control createContents(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(3).applyTo(page);
        new Label(page, SWT.NONE).setText("&Time budget on save:");
        seconds = new Spinner(page, SWT.BORDER);
        seconds.setValues(steps(Budget.get()), 1, MAX_STEPS, 1, STEPS_PER_SECOND, STEPS_PER_SECOND);
        new Label(page, SWT.NONE).setText("seconds for each design");
        Label note = new Label(page, SWT.WRAP);
        note.setText(
                "A design that needs longer is marked \"not simulated\". The Run link above it runs it to its end.");
        GridDataFactory.fillDefaults()
                .span(3, 1)
                .grab(true, false)
                .hint(NOTE_WIDTH, SWT.DEFAULT)
                .applyTo(note);
        return page;
    }

    @Override
    protected void performDefaults() {
        seconds.setSelection(steps(Budget.DEFAULT));
        super.performDefaults();
    }

    @Override
    public boolean performOk() {
        if (seconds != null) {
            Budget.set(Duration.ofMillis((long) seconds.getSelection() * STEP_MILLIS));
        }
        return true;
    }

    private static int steps(Duration budget) {
        return (int) (budget.toMillis() / STEP_MILLIS);
    }
}
