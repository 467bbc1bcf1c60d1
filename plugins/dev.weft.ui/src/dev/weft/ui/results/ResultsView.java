package dev.weft.ui.results;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Markers;
import dev.weft.builder.Results;
import dev.weft.builder.Studies;
import dev.weft.builder.WeftNature;
import dev.weft.ui.Editors;
import dev.weft.ui.ResultChanges;
import dev.weft.ui.UiUpdate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.statushandlers.StatusManager;

/**
 * Shows one design's latest result. It follows the active editor, a launch, and on a save the design at the caret. Call
 * its methods on the UI thread.
 */
public final class ResultsView extends ViewPart {
    public static final String ID = "dev.weft.ui.results";

    private static final int[] SUMMARY_TO_OUTPUT = {68, 32};

    private record Choice(String design, boolean asWritten) {
        static Choice of(DesignReport report) {
            return new Choice(report.design(), report.isAsWritten());
        }
    }

    private final Map<IFile, Choice> choices = new HashMap<>();
    private final IPropertyListener editorListener = (source, property) -> editorChanged(property);
    private final IPartListener2 partListener = new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
            follow(part.getPart(false) instanceof IEditorPart);
        }

        @Override
        public void partBroughtToTop(IWorkbenchPartReference part) {
            partActivated(part);
        }

        @Override
        public void partClosed(IWorkbenchPartReference part) {
            update.later(() -> follow(false));
        }
    };

    private Combo designs;
    private SashForm body;
    private SummaryText summary;
    private OutputPane outputs;
    private UiUpdate update;
    private IEditorPart editor;
    private Optional<IFile> file = Optional.empty();
    private List<DesignReport> reports = List.of();
    private Optional<DesignReport> shown = Optional.empty();

    /** Brings the view into sight, on a design. */
    public static void open(IWorkbenchPage page, IFile file, DesignReport report) {
        try {
            ((ResultsView) page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE)).choose(file, Choice.of(report));
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
        }
    }

    /** The run on show. Each run has a new report, so one that is not the same object is a later one. */
    public Optional<DesignReport> shown() {
        return shown;
    }

    /** All that the view says above the outputs, with tabs between the cells of a row. */
    public String text() {
        return summary.control().getText();
    }

    @Override
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        designs = Choices.inBar(parent, "Design");
        designs.addListener(
                SWT.Selection,
                event -> choose(file.orElseThrow(), Choice.of(reports.get(designs.getSelectionIndex()))));
        body = new SashForm(parent, SWT.VERTICAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
        summary = new SummaryText(body, place -> Editors.reveal(getSite().getPage(), place));
        outputs = new OutputPane(body, summary.control().getBackground());
        body.setWeights(SUMMARY_TO_OUTPUT);
        update = new UiUpdate(parent, this::refresh);
        Results.Listener results = new Results.Listener() {
            @Override
            public void changed(IFile source) {
                update.request();
            }

            @Override
            public void launched(IFile source, DesignReport report) {
                update.later(() -> choose(source, Choice.of(report)));
            }
        };
        ResultChanges.watch(parent, results, update::request);
        ResultChanges.watchStudies(parent, launch -> update.request());
        getSite().getPage().addPartListener(partListener);
        follow(true);
        // While the workbench starts, the editors come after the views.
        update.later(() -> follow(false));
    }

    @Override
    public void setFocus() {
        summary.control().setFocus();
    }

    @Override
    public void dispose() {
        getSite().getPage().removePartListener(partListener);
        if (editor != null) {
            editor.removePropertyListener(editorListener);
        }
        super.dispose();
    }

    /** An editor of another kind, such as one for a data file, leaves the design in sight. */
    private void follow(boolean evenIfSame) {
        IEditorPart active = getSite().getPage().getActiveEditor();
        if (active == editor && !evenIfSame) {
            return;
        }
        if (editor != null) {
            editor.removePropertyListener(editorListener);
        }
        editor = active;
        if (editor == null) {
            file = Optional.empty();
        } else {
            editor.addPropertyListener(editorListener);
            file = Editors.weftFile(editor).or(() -> file);
        }
        update.request();
    }

    private void editorChanged(int property) {
        if (property == IEditorPart.PROP_DIRTY && !editor.isDirty()) {
            Editors.weftFile(editor).ifPresent(saved -> Editors.designAtCaret(editor)
                    .ifPresent(design -> choices.put(saved, new Choice(design, true))));
        }
        follow(true);
    }

    private void choose(IFile source, Choice choice) {
        file = Optional.of(source);
        choices.put(source, choice);
        refresh();
    }

    private void refresh() {
        file = file.filter(IFile::exists);
        reports = file.map(Results::of).orElse(List.of());
        Optional<Choice> wanted = file.map(choices::get);
        shown = reports.stream()
                .filter(report -> wanted.equals(Optional.of(Choice.of(report))))
                .findFirst()
                .or(() -> reports.stream()
                        .filter(report -> wanted.map(Choice::design).equals(Optional.of(report.design())))
                        .findFirst())
                .or(() -> reports.stream().findFirst());
        Choices.offer(designs, reports.stream().map(this::label).toList());
        shown.ifPresent(report -> designs.select(reports.indexOf(report)));
        Composite bar = designs.getParent();
        if (((GridData) bar.getLayoutData()).exclude != reports.isEmpty()) {
            ((GridData) bar.getLayoutData()).exclude = reports.isEmpty();
            bar.setVisible(!reports.isEmpty());
            bar.requestLayout();
        }
        summary.show(shown.map(report -> Summary.of(report, report.isCurrent() && !isEdited()))
                .orElseGet(this::advice));
        Optional<DesignReport> withOutputs =
                shown.filter(report -> !report.figures().outputs().isEmpty());
        withOutputs.ifPresent(report -> outputs.show(file.orElseThrow(), report));
        body.setMaximizedControl(withOutputs.isPresent() ? null : summary.control());
    }

    private String label(DesignReport report) {
        return report.design()
                + (report.isAsWritten() ? " in " + file.orElseThrow().getName() : ", " + report.variation());
    }

    private boolean isEdited() {
        IEditorPart open = getSite().getPage().findEditor(new FileEditorInput(file.orElseThrow()));
        return open != null && open.isDirty();
    }

    private List<Summary.Line> advice() {
        if (file.isEmpty()) {
            return Summary.message(
                    "No design is open",
                    "Open a .weft file. Each save maps and simulates its designs, and shows the result here.");
        }
        IFile source = file.get();
        String advice = "A result appears when a design in " + source.getName() + " has run, on a save or with its Run"
                + " link. A design joins a kernel and an architecture:  design Main { run KERNEL on Mesh; }";
        try {
            if (!WeftNature.isOn(source.getProject())) {
                advice = "This project is not built on save. Choose Configure > Add Weft Nature in its context menu,"
                        + " or use the Run link above a design.";
            } else if (source.findMaxProblemSeverity(Markers.PROBLEM, true, IResource.DEPTH_ZERO)
                    == IMarker.SEVERITY_ERROR) {
                advice = source.getName() + " has errors, which the Problems view lists. Mend them and save.";
            } else if (Studies.all().stream().anyMatch(launch -> launch.file().equals(source))) {
                advice = "Click a point in the Study view to see that design's result.";
            }
        } catch (CoreException e) {
            // The file has just gone, and the update for that is on its way.
        }
        return Summary.message("No result yet", advice);
    }
}
